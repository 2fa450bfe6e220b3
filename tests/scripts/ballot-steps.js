// One ballot of the tests' usual election, in any browser: 60 cents to Park and 40 to Library.
import { setTimeout as pause } from 'node:timers/promises';

/** Asks until the answer is truthy. A page that is being replaced may answer with an error. */
async function eventually(what, ask) {
  for (let tries = 0; tries < 900; tries++) {
    const answer = await ask().catch(() => null);
    if (answer) {
      return answer;
    }
    await pause(100);
  }
  throw new Error(`Waited in vain for ${what}.`);
}

/** `browser` can `open` an address, `click` and `press` a key on a selector, and `evaluate` an expression. */
export async function castBallot(browser, signInLink) {
  const see = (selector) => eventually(selector, () => browser.evaluate(
    `document.readyState === 'complete' && document.querySelector('${selector}') !== null`));

  await browser.open(signInLink);
  await see('[data-from-link]');
  await browser.click('main form button');
  await see('.scripted [data-step="choose"]');
  for (const name of ['Park', 'Library']) {
    const id = await browser.evaluate(`[...document.querySelectorAll('.projects > li')]
      .find((card) => card.querySelector('h2').textContent === '${name}').querySelector('input').value`);
    await browser.evaluate(`document.querySelector('[name="p"][value="${id}"]').scrollIntoView({ block: 'center' })`);
    await browser.click(`[name="p"][value="${id}"]`);
  }
  await browser.click('.dock button');

  await see('.scripted [data-step="split"]');
  const park = await browser.evaluate(`[...document.querySelectorAll('.shares > li')]
    .find((row) => row.querySelector('h2').textContent === 'Park').dataset.project`);
  for (let cents = 50; cents < 60; cents++) {
    await browser.press(`[data-project="${park}"] [type="range"]`, 'ArrowRight');
  }
  await browser.click('.dock button');

  await see('.dock.final');
  await browser.click('.dock.final button');
  await see('[data-receipt-code]');
}
