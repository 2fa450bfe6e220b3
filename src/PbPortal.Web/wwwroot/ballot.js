// Makes the ballot answer at once. Every page works without it, and the server checks all that it does.
import { COIN, Split, splitEqually, sum } from './coin.js';

const HUES = 8;
const MOST_TICKS = 200;
const PLAIN_LETTERS = { ł: 'l', ø: 'o', đ: 'd', ı: 'i', ß: 'ss', œ: 'oe', æ: 'ae', ς: 'σ' };

const one = (selector, within = document) => within.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const fill = (template, value) => template.replace('{0}', value);
const draftText = (projects, cents) => projects.map((project, index) => `${project}_${cents[index]}`).join('.');

/** The same folding as the server's Spelling.Name. */
function fold(text) {
  const visible = text.replace(/['`’‘‛ʼʻ´′＇\p{Cf}]/gu, '');
  const withoutAccents = visible.normalize('NFKD').toLowerCase().replace(/\p{Mn}/gu, '');
  return withoutAccents.replace(/[łøđıßœæς]/g, (letter) => PLAIN_LETTERS[letter]).replace(/\p{Pd}/gu, ' ');
}

/** A live region speaks whenever it is written to, so write only what is new. */
function say(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/** Saves each change in the cookie that the server's DeviceDrafts reads, so that nothing waits for a connection. */
function saveDraft(form, ...parts) {
  const { value: voterTag, dataset } = form.elements.voter;
  const text = [voterTag, ...parts].join('~');
  const secure = location.protocol === 'https:' ? '; Secure' : '';
  const attributes = `Path=${dataset.path}; Max-Age=${dataset.seconds}; SameSite=Lax${secure}`;
  document.cookie = `${dataset.cookie}=${text}; ${attributes}`;
}

/** The same drawing as the server's CoinPicture. */
function drawCoin(cents) {
  let total = 0;
  let slices = '';
  for (const [index, share] of cents.entries()) {
    const length = share === COIN ? 1000 : share * 10 - 4;
    slices += `<circle class="hue${index % HUES}" cx="24" cy="24" r="17" pathLength="1000"
      stroke-dasharray="${length} 1000" stroke-dashoffset="${total * -10}"/>`;
    total += share;
  }
  one('.dock [data-slices]').innerHTML = slices;
  one('.dock [data-total]').textContent = total;
}

function onEnter(element, action) {
  element.addEventListener('keydown', (event) => {
    if (event.key === 'Enter') {
      event.preventDefault();
      action();
    }
  });
}

function enhanceList(list) {
  const fields = list.closest('form').elements;
  const status = one('[data-shown]');
  const cards = all(':scope > li', list).map((element) => ({
    element,
    tick: one('input', element),
    words: fold(all('h2, p', element).map((part) => part.textContent).join(' ')),
  }));
  const sortKeys = {
    '': () => 0,
    cheap: (data) => Number(data.cost),
    dear: (data) => -Number(data.cost),
    name: (data) => Number(data.name),
  };

  function filter() {
    const words = fold(fields.q.value).split(/\s+/);
    const category = fields.category?.value;
    for (const card of cards) {
      const hasWords = words.every((word) => card.words.includes(word));
      const isInCategory = !category || card.element.dataset.category === category;
      const isLeftOutAsUnticked = fields.mine?.checked && !card.tick.checked;
      card.element.hidden = !(hasWords && isInCategory && !isLeftOutAsUnticked);
    }
    const shown = cards.filter((card) => !card.element.hidden).length;
    say(status, fill(status.dataset.shown, shown));
    one('[data-nothing]').hidden = shown > 0;
  }

  function sort() {
    const key = sortKeys[fields.sort.value];
    const elements = cards.map((card) => card.element);
    elements.sort((a, b) => key(a.dataset) - key(b.dataset) || a.dataset.place - b.dataset.place);
    list.append(...elements);
  }

  // The tab's history brings her filter back after a look at a project, without putting it in an address.
  const voter = fields.voter?.value;
  const controls = all('.filters [name]:not(button)');
  const setting = (control) => (control.type === 'checkbox' ? 'checked' : 'value');

  function rememberFilter() {
    const settings = controls.map((control) => control[setting(control)]);
    history.replaceState({ voter, filter: settings }, '');
  }

  function restoreFilter() {
    const settings = history.state?.filter;
    if (settings?.length !== controls.length || history.state.voter !== voter) {
      return;
    }
    controls.forEach((control, index) => {
      control[setting(control)] = settings[index];
    });
    sort();
  }

  one('.filters').addEventListener('input', (event) => (event.target === fields.sort ? sort() : filter()));
  one('.filters').addEventListener('change', rememberFilter);
  onEnter(fields.q, filter);
  restoreFilter();
  filter();
}

/** Writes hundredths as the server has written the sample, which is 1,234,567.89. */
function moneyLike(sample, hundredths) {
  const [, before, grouped, mark, after] = sample.match(/^(\D*)(1.*567)(\D)89(.*)$/);
  const groups = grouped.split(/\D/);
  const separator = grouped.match(/\D/)?.[0] ?? '';
  const size = groups.length > 2 ? groups[1].length : 3;
  const boundaries = new RegExp(`\\B(?=(\\d{${size}})*\\d{3}$)`, 'g');
  const units = String(Math.floor(hundredths / 100)).replace(boundaries, separator);
  const rest = hundredths % 100;
  return before + units + (rest ? mark + String(rest).padStart(2, '0') : '') + after;
}

/** Shows what her choices cost, where that is capped. Returns what is wrong with it. */
function drawCost(form) {
  const total = one('[data-cost-total]');
  if (!total) {
    return '';
  }
  const { costTotal, cap, over, money } = total.dataset;
  const cards = all('[name="p"]:checked', form).map((tick) => tick.closest('[data-cost]'));
  const cost = cards.reduce((sum, card) => sum + Number(card.dataset.cost), 0);
  say(total, fill(costTotal, moneyLike(money, cost)));
  total.classList.toggle('error', cost > cap);
  return cost > cap ? fill(over, moneyLike(money, cost - cap)) : '';
}

function enhanceChoosing(form) {
  const least = Number(form.dataset.least);
  const most = Number(form.dataset.most);
  const count = one('[data-count]');
  const advice = one('[data-advice]');
  const next = one('.dock > button');
  const ticked = () => all('[name="p"]:checked', form).map((tick) => tick.value);

  function problemWith(chosen) {
    if (chosen > most) {
      return fill(advice.dataset.many, chosen - most);
    }
    if (chosen < least) {
      return chosen === 0 ? advice.dataset.none : fill(advice.dataset.few, least - chosen);
    }
    return '';
  }

  /** Returns what is wrong with her ticks. Too few is an error only once she tries to go on. */
  function draw({ goingOn = false } = {}) {
    const chosen = ticked().length;
    const overCost = drawCost(form);
    const problem = overCost || problemWith(chosen);
    say(count, fill(count.dataset.count, chosen));
    say(advice, chosen > 0 || goingOn ? problem : '');
    advice.classList.toggle('error', goingOn || chosen > most || overCost !== '');
    if (one('.dock .coin')) {
      drawCoin(splitEqually(Array(Math.min(chosen, COIN)).fill(1), []));
    }
    return problem;
  }

  const save = () => saveDraft(form, form.elements.draft.value, ticked().slice(0, MOST_TICKS).join('.'));
  form.addEventListener('change', (event) => {
    if (event.target.name === 'p') {
      one('[data-problem]')?.classList.add('mended');
      draw();
      save();
    }
  });
  form.addEventListener('keydown', (event) => {
    if (event.key === 'Enter' && event.target.name === 'p') {
      event.preventDefault();
      next.click();
    }
  });
  next.addEventListener('click', (event) => {
    const problem = draw({ goingOn: true });
    if (problem) {
      event.preventDefault();
    }
  });
  draw();

  // What she ticked while this script was on its way.
  if (all('[name="p"]', form).some((tick) => tick.checked !== tick.defaultChecked)) {
    save();
  }
}

function enhanceSplitting(form) {
  const rows = all('.shares > li', form).map((element) => ({
    element,
    slider: one('[type="range"]', element),
    number: one('[type="number"]', element),
    lock: one('[data-lock]', element),
  }));
  const projects = rows.map((row) => row.element.dataset.project);
  const cap = Number(form.dataset.cap);
  const shown = form.elements.draft.value.split('.').map((entry) => Number(entry.split('_')[1]));
  const split = new Split(shown, cap);
  const left = one('[data-left]');
  const advice = one('[data-advice]');
  const undo = one('[data-undo]');

  /** The field in which she is typing is left alone until she is done. */
  function draw(typing) {
    rows.forEach(({ element, slider, number, lock }, index) => {
      const cents = split.cents[index];
      const locked = split.locked[index];
      slider.value = cents;
      slider.disabled = locked;
      slider.setAttribute('aria-valuetext', fill(form.dataset.valueText, cents));
      slider.style.setProperty('--fill', (cents - 1) / Math.max(1, cap - 1));
      number.readOnly = locked;
      if (number !== typing) {
        number.value = cents;
        number.removeAttribute('aria-invalid');
      }
      lock.setAttribute('aria-pressed', locked);
      all('[data-by]', element).forEach((button) => button.setAttribute('aria-disabled', locked));
    });
    const unassigned = COIN - sum(split.cents);
    say(left, unassigned > 0 ? fill(left.dataset.left, unassigned) : left.dataset.whole);
    undo?.setAttribute('aria-disabled', split.history.length === 0);
    drawCoin(split.cents);
  }

  function apply(change, typing) {
    say(advice, '');
    change();
    draw(typing);
    saveDraft(form, draftText(projects, split.cents));
  }

  function set(index, wanted, typing) {
    apply(() => split.set(index, wanted), typing);
    const fellShort = split.cents[index] < Math.min(wanted, cap);
    if (fellShort && !split.locked[index] && split.locked.includes(true)) {
      say(advice, advice.dataset.locked);
    }
  }

  function nudge(index, by) {
    set(index, split.cents[index] + by);
    split.pause();
    say(one('[data-spoken]'), fill(form.dataset.valueText, split.cents[index]));
  }

  // What she moved while this script was on its way, read before the first drawing overwrites it.
  const movedEarly = rows.map(({ slider, number }) => {
    const moved = [number, slider].find((field) => field.value !== field.defaultValue);
    return moved?.valueAsNumber;
  });

  rows.forEach(({ element, slider, number, lock }, index) => {
    const settle = () => apply(() => split.pause());
    slider.addEventListener('input', () => set(index, slider.valueAsNumber));
    slider.addEventListener('change', () => split.pause());
    number.addEventListener('input', () => {
      if (Number.isFinite(number.valueAsNumber)) {
        set(index, number.valueAsNumber, number);
      }
    });
    number.addEventListener('change', settle);
    onEnter(number, settle);
    onEnter(slider, () => one('.dock button').click());
    lock.addEventListener('click', () => apply(() => split.toggleLock(index)));
    for (const button of all('[data-by]', element)) {
      button.addEventListener('click', () => nudge(index, Number(button.dataset.by)));
    }
  });
  undo?.addEventListener('click', () => apply(() => split.undo()));
  one('[value="equal"]', form)?.addEventListener('click', (event) => {
    event.preventDefault();
    apply(() => split.equalise());
  });
  draw();
  movedEarly.forEach((wanted, index) => {
    if (Number.isFinite(wanted)) {
      set(index, wanted);
    }
  });
}

function enhanceOrdering(form) {
  const list = one('.ranking', form);
  const places = all('li', list).map((row) => ({
    cents: row.dataset.cents,
    hue: row.className,
    text: one('p', row).textContent,
  }));
  list.addEventListener('click', (event) => {
    const button = event.target.closest('button');
    if (!button) {
      return;
    }
    event.preventDefault();

    // The neighbour moves instead of her row, so that the focus stays on the button.
    const row = button.closest('li');
    if (button.name === 'up' && row.previousElementSibling) {
      row.after(row.previousElementSibling);
    } else if (button.name === 'down' && row.nextElementSibling) {
      row.before(row.nextElementSibling);
    }
    const rows = all('li', list);
    rows.forEach((placed, place) => {
      placed.className = places[place].hue;
      one('p', placed).textContent = places[place].text;
    });
    row.scrollIntoView({ block: 'nearest' });
    const status = one('[data-moved]');
    status.textContent = fill(status.dataset.moved, rows.indexOf(row) + 1);
    const projects = rows.map((placed) => placed.dataset.project);
    form.elements.draft.value = draftText(projects, places.map((place) => place.cents));
    saveDraft(form, form.elements.draft.value);
  });
}

function enhancePage() {
  const ballot = one('form[data-step]');
  if (ballot) {
    // The cookie is newer than whatever the browser would put back in the fields.
    ballot.autocomplete = 'off';
    const enhancers = { choose: enhanceChoosing, split: enhanceSplitting, order: enhanceOrdering };
    enhancers[ballot.dataset.step](ballot);
  }
  all('.projects').forEach(enhanceList);
  one('[data-print]')?.addEventListener('click', () => print());

  // Last, so that the plain form's controls stay if anything above has failed.
  document.documentElement.classList.add('scripted');
}

// A browser without this is older than any that the script is written for, and keeps the plain form.
if (CSS.supports('inset', '0')) {
  enhancePage();
}

// A page that the back button brings out of memory may show an old draft, or the last voter's.
addEventListener('pageshow', (event) => {
  if (event.persisted) {
    location.reload();
  }
});
