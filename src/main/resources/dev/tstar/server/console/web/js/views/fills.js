// The day's fills, as they stand after busts and corrections.
import { changed } from '../actions.js';
import { download, get } from '../api.js';
import { ask } from '../dialog.js';
import { h, show } from '../dom.js';
import { NONE, whole, words } from '../format.js';
import { choice, name, orderLink, row, tag, time } from '../parts.js';
import { price } from '../prices.js';
import { table } from '../table.js';

const PAGE_ROWS = 100;

/** The server reads its journal to answer, so the page rests this many times as long as the last answer took. */
const REST_FACTOR = 10;

const TONES = { busted: 'bad', corrected: 'warn', inferred: 'warn' };

const COLUMNS = [
  { title: 'Time', kind: 'dim', cell: fill => time(fill.time) },
  { title: 'Trade date', kind: 'extra', cell: fill => fill.tradeDate },
  { title: 'ClOrdID', cell: fill => orderLink(fill.orderId, fill.clOrdId) },
  { title: 'Client', kind: 'wide', cell: fill => name(fill.client) },
  { title: 'Account', cell: fill => name(fill.account) },
  { title: 'Symbol', cell: fill => fill.symbol },
  { title: 'Fill', cell: fill => h('span', { class: fill.side }, `${words(fill.side)} ${whole(fill.qty)}`) },
  { title: 'Price', kind: 'number price', cell: fill => price(fill.price, fill) },
  { title: 'Status', cell: status },
  { title: 'Liquidity', kind: 'rare dim', cell: fill => (fill.liquidity === 'unknown' ? NONE : words(fill.liquidity)) },
  { title: 'ExecID', kind: 'titled', hint: 'As the client was told it', cell: fill => fill.execId },
  { title: 'Venue’s ExecID', kind: 'titled', cell: fill => name(fill.venueExecId) ?? NONE },
];

const filter = { tradeDate: '', client: '', account: '', symbol: '' };
let offset = 0;
let restUntil = 0;

export function open(root) {
  restUntil = 0;
  return {
    async refresh({ clients, symbols }) {
      const asked = performance.now();
      if (asked < restUntil) return;
      const query = { ...filter, offset, limit: PAGE_ROWS };
      const { matched, fills } = await get('fills', query);
      if (Object.entries({ ...filter, offset }).some(([key, value]) => query[key] !== value)) return;
      restUntil = asked + REST_FACTOR * (performance.now() - asked);
      show(root,
        h('div', { class: 'row spread' }, h('h1', null, filter.tradeDate ? `Fills of ${filter.tradeDate}` : 'Fills in the last 24 hours'), filters(clients, symbols)),
        h('section', { class: 'panel' },
          h('div', { class: 'row', hidden: matched === 0 }, pager(matched, fills.length)),
          table(COLUMNS, fills, 'No fill matches.')));
    },
  };
}

function status(fill) {
  if (fill.status === 'filled') return h('span', { class: 'dim' }, 'Filled');
  return row(tag(words(fill.status), TONES[fill.status]),
    fill.originalQty !== null && h('span', { class: 'dim' }, `was ${whole(fill.originalQty)} at `, price(fill.originalPrice, fill)));
}

function turnTo(first) {
  offset = first;
  restUntil = 0;
  changed();
}

function filters(clients, symbols) {
  const control = (key, label) => ({
    'aria-label': label,
    oninput: ({ target }) => {
      // A year passes through 0002 and 0020 as it is typed.
      if (!target.validity.valid) return;
      filter[key] = target.value;
      turnTo(0);
    },
  });
  const save = () => download('fills.csv', filter, 'fills.csv').catch(failure => ask({ title: 'Not exported', failure }));
  return h('div', { class: 'filters row' },
    h('input', { type: 'date', min: '2000-01-01', max: '2199-12-31', style: 'width: 11em', title: 'Trade date', value: filter.tradeDate, ...control('tradeDate', 'Trade date') }),
    choice(control('client', 'Client'), [['', 'All clients'], ...clients], filter.client),
    h('input', { type: 'search', style: 'width: 11em', placeholder: 'Account', value: filter.account, ...control('account', 'Account') }),
    choice(control('symbol', 'Symbol'), [['', 'All symbols'], ...symbols], filter.symbol),
    h('button', { onclick: save }, 'Export CSV'));
}

function pager(matched, shown) {
  return [
    h('span', { class: 'dim' }, `${whole(offset + 1)}–${whole(offset + shown)} of ${whole(matched)}`),
    matched > PAGE_ROWS && [
      h('button', { disabled: offset === 0, onclick: () => turnTo(offset - PAGE_ROWS) }, 'Newer'),
      h('button', { disabled: shown < PAGE_ROWS || offset + shown >= matched, onclick: () => turnTo(offset + PAGE_ROWS) }, 'Older')],
  ];
}
