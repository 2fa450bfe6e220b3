// A code or token follows the # of a link, where no server or proxy sees it. This moves it into the form and out of
// the address bar. The voter presses the button herself, so a mail scanner that runs scripts uses nothing up.
function take() {
  const input = document.querySelector("[data-from-link]");
  const secret = /^#(?:code=)?([\w-]{16,64})$/.exec(location.hash)?.[1];
  if (!input || !secret) {
    return;
  }

  input.value = secret;
  input.closest(".field").hidden = input.dataset.fromLink === "hidden";
  for (const languageLink of document.querySelectorAll("a[lang]")) {
    languageLink.hash = location.hash;
  }

  history.replaceState(null, "", location.pathname + location.search);
  input.form.querySelector("button").focus();

  // A staff link only leads to the form for a password, so sending it uses nothing up.
  if (input.dataset.fromLink === "sent") {
    input.form.submit();
  }
}

take();
addEventListener("hashchange", take);
