// Resets a kiosk that a voter has walked away from. Any touch or key gives her more time.
const IDLE_MS = 120_000;
const WARNING_MS = 30_000;

const warning = document.querySelector("dialog[data-kiosk]");
let timer;

function wait() {
  clearTimeout(timer);
  timer = setTimeout(() => {
    // The reset comes first, so that it also happens in a browser that has no dialogs.
    timer = setTimeout(() => location.replace(warning.dataset.kiosk), WARNING_MS);
    if (!warning.open) {
      warning.showModal();
    }
  }, IDLE_MS);
}

for (const sign of ["pointerdown", "keydown", "wheel", "input"]) {
  addEventListener(sign, wait, { capture: true, passive: true });
}
warning.querySelector("button").addEventListener("click", () => {
  warning.close();
  wait();
});
wait();
