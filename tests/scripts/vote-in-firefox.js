// Arguments: Firefox's path, and a voter's sign-in link.
import puppeteer from 'puppeteer-core';
import { castBallot } from './ballot-steps.js';

const [executablePath, signInLink] = process.argv.slice(2);
const firefox = await puppeteer.launch({ browser: 'firefox', executablePath, timeout: 120_000 });
try {
  const page = await firefox.newPage();
  await page.setViewport({ width: 360, height: 740 });
  await castBallot({
    open: (address) => page.goto(address),
    click: (selector) => page.click(selector),
    evaluate: (expression) => page.evaluate(expression),
    press: async (selector, key) => {
      await page.focus(selector);
      await page.keyboard.press(key);
    },
  }, signInLink);
} finally {
  await firefox.close();
}
