// The blotter. The server filters, sorts and pages, so the browser's work does not grow with the orders.
import { changed } from '../actions.js';
import { download, get } from '../api.js';
import { ask } from '../dialog.js';
import { h, show } from '../dom.js';
import { average, duration, price, whole, words } from '../format.js';
import { cost, meter, orderLink, row, statusTags, table, time } from '../parts.js';

const PAGE_ROWS = 100;

const COLUMNS = [
  { title: 'Time', sort: 'acceptedAt', kind: 'wide dim', cell: order => time(order.acceptedAt) },
  { title: 'ClOrdID', sort: 'clOrdId', cell: order => orderLink(order.id, order.clOrdId) },
  { title: 'Client', sort: 'client', kind: 'wide', cell: order => order.client },
  { title: 'Symbol', sort: 'symbol', cell: order => order.symbol },
  { title: 'Order', sort: 'orderQty', cell: order => h('span', { class: order.side }, `${words(order.side)} ${whole(order.orderQty)}`) },
  { title: 'Algo', kind: 'extra dim', cell: order => order.algo },
  { title: 'Status', sort: 'status', kind: 'whole', cell: statusTags },
  { title: 'Filled', sort: 'filledShare', kind: 'whole', hint: 'The mark is the schedule’s target', cell: progress },
  { title: 'Limit', kind: 'number extra', cell: order => price(order.limitPrice) },
  { title: 'Arrival', kind: 'number extra', cell: order => average(order.arrivalPrice) },
  { title: 'Average', kind: 'number titled', cell: order => average(order.avgPrice) },
  { title: 'Ticks', sort: 'slippageTicks', kind: 'number titled', hint: 'A contract, against arrival; positive is worse', cell: order => cost(order.slippageTicks) },
  { title: 'Cost', sort: 'cost', kind: 'number wide', hint: 'Against arrival, in the instrument’s currency', cell: order => cost(order.cost) },
  { title: 'T*', sort: 'horizonSeconds', kind: 'number wide', hint: 'The model’s horizon', cell: order => duration(order.horizonSeconds) },
  { title: 'Ends', sort: 'endsAt', kind: 'number extra dim', cell: order => time(order.finishedAt ?? order.endsAt) },
];

// Kept while the operator looks at an order and comes back.
const filter = { state: 'all', q: '', client: '', symbol: '', side: '', sort: '-acceptedAt' };
let offset = 0;

export function open(root) {
  return {
    async refresh(status) {
      const { matched, orders } = await get('orders', { ...filter, offset, limit: PAGE_ROWS });
      if (offset > 0 && offset >= matched) return turnTo(0);
      const none = status.counts.live + status.counts.finished === 0
        ? ['No orders yet. They appear here as an OMS sends them; try ', h('code', null, 'tstar send'), '.']
        : 'No order matches.';
      show(root,
        h('div', { class: 'row spread' }, tabs(status.counts), filters(status)),
        h('section', { class: 'panel blotter wrapping' },
          table(COLUMNS, orders, none, { by: filter.sort, change: sort => narrow({ sort }) }),
          matched > 0 && pager(matched, orders.length)));
    },
  };
}

export function showHeld() {
  location.hash = '#/orders';
  narrow({ state: 'held', q: '', client: '', symbol: '', side: '' });
}

function narrow(change) {
  Object.assign(filter, change);
  turnTo(0);
}

function turnTo(first) {
  offset = first;
  changed();
}

function progress({ filledQty, targetQty, orderQty, live }) {
  return row(meter(filledQty / orderQty, live ? 'accent' : 'dim', targetQty === null ? null : targetQty / orderQty), whole(filledQty));
}

function tabs({ live, held, finished }) {
  const tab = ([state, count]) => h('button', { 'aria-pressed': String(filter.state === state), onclick: () => narrow({ state }) },
    words(state), ' ', h('span', { class: state === 'held' && count > 0 ? 'warn' : 'dim' }, whole(count)));
  return h('div', { class: 'tabs row' }, Object.entries({ all: live + finished, live, held, finished }).map(tab));
}

function filters({ clients, symbols }) {
  const oninput = ({ target }) => narrow({ [target.name]: target.value });
  const choice = (name, all, values) => h('select', { name, oninput, 'aria-label': words(name) },
    h('option', { value: '' }, all), values.map(value => h('option', { value, selected: value === filter[name] }, value)));
  const save = () => download('orders.csv', filter, 'orders.csv').catch(failure => ask({ title: 'Not exported', failure }));
  return h('div', { class: 'filters row' },
    h('input', { name: 'q', type: 'search', value: filter.q, maxlength: 200, oninput, placeholder: 'Find an id, account or symbol', 'aria-label': 'Find' }),
    choice('client', 'All clients', clients),
    choice('symbol', 'All symbols', symbols),
    choice('side', 'Both sides', ['buy', 'sell']),
    h('button', { onclick: save }, 'Export CSV'));
}

function pager(matched, shown) {
  return h('div', { class: 'row spread dim' },
    `${whole(offset + 1)}–${whole(offset + shown)} of ${whole(matched)}`,
    matched > PAGE_ROWS && row(
      h('button', { disabled: offset === 0, onclick: () => turnTo(offset - PAGE_ROWS) }, 'Previous'),
      h('button', { disabled: offset + shown >= matched, onclick: () => turnTo(offset + PAGE_ROWS) }, 'Next')));
}
