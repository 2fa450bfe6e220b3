// Arguments: the address of a running WebKitWebDriver, and a voter's sign-in link.
import { castBallot } from './ballot-steps.js';

const [driver, signInLink] = process.argv.slice(2);
const KEYS = { ArrowRight: '\uE014' };

async function call(path, body, method = 'POST') {
  const response = await fetch(driver + path, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) {
    throw new Error(`${path}: ${value.error} ${value.message}`);
  }
  return value;
}

const session = `/session/${(await call('/session', { capabilities: {} })).sessionId}`;
const element = async (selector) => {
  const found = await call(`${session}/element`, { using: 'css selector', value: selector });
  return `${session}/element/${Object.values(found)[0]}`;
};
try {
  await castBallot({
    open: (url) => call(`${session}/url`, { url }),
    click: async (selector) => call(`${await element(selector)}/click`, {}),
    evaluate: (expression) => call(`${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
    press: async (selector, key) => call(`${await element(selector)}/value`, { text: KEYS[key] }),
  }, signInLink);
} finally {
  await call(session, undefined, 'DELETE');
}
