// The texts that the server put into the page, in the reader's language.

const words = JSON.parse(document.getElementById('words').textContent);

/** The text of this key in RecountText.resx, with its placeholders filled. */
export function say(key, ...values) {
  return words.texts[key].replace(/\{(\d)\}/g, (_, place) => values[place] ?? '');
}

/** The same for one of the verifier's codes: "Problem" and "notZip" make the key ProblemNotZip. */
export function sayCode(kind, code, ...values) {
  return say(kind + code[0].toUpperCase() + code.slice(1), ...values);
}

export function ruleName(rule) {
  return words.rules[rule];
}

export function number(value) {
  return value.toLocaleString(words.locale);
}

export function money(units, currency) {
  const minimumFractionDigits = Number.isInteger(units) ? 0 : 2;
  return `${units.toLocaleString(words.locale, { minimumFractionDigits })} ${currency}`.trim();
}
