// Sends typed paper ballots to the server one by one, in order, while the clerk types on.
// A refused line is never put back in the field: a typist who is not looking would run the next sheet into it.
export function attach(form, page) {
  const field = form.querySelector("input");
  let queue = Promise.resolve();

  function send(line) {
    return page.invokeMethodAsync("EnterAsync", line).catch(() => {
      alert(`The connection broke at "${line}". Reload, and check the latest ballots before you type it again.`);
    });
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const line = field.value.trim();
    field.value = "";
    field.focus();
    if (line !== "") {
      queue = queue.then(() => send(line));
    }
  });

  field.disabled = false;
  field.focus();
}
