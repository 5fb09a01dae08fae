// The blotter. The server filters, sorts and pages, so the browser's work does not grow with the orders.
import { actOnOrders, changed } from '../actions.js';
import { download, get } from '../api.js';
import { ask } from '../dialog.js';
import { h, show } from '../dom.js';
import { NONE, duration, whole, words } from '../format.js';
import { action, choice, cost, meter, name, orderLink, row, statusTags, time } from '../parts.js';
import { average, price } from '../prices.js';
import { table } from '../table.js';
import { basketLink } from './legs.js';
import { cancel, pauseOrResume } from './order-buttons.js';

const PAGE_ROWS = 100;

const COLUMNS = [
  { title: 'Time', sort: 'acceptedAt', kind: 'extra dim', cell: order => time(order.acceptedAt) },
  { title: 'ClOrdID', sort: 'clOrdId', cell: names },
  { title: 'Client', sort: 'client', kind: 'wide', cell: order => name(order.client) },
  { title: 'Account', sort: 'account', cell: order => name(order.account) },
  { title: 'Symbol', sort: 'symbol', cell: order => order.symbol },
  { title: 'Order', sort: 'orderQty', cell: order => h('span', { class: order.side }, `${words(order.side)} ${whole(order.orderQty)}`) },
  { title: 'Algo', kind: 'rare dim', cell: order => order.algo },
  { title: 'Status', sort: 'status', kind: 'status', cell: statusTags },
  { title: 'Filled', sort: 'filledShare', kind: 'titled', hint: 'The mark is the schedule’s target', cell: progress },
  { title: 'Leaves', sort: 'leavesQty', kind: 'number', cell: order => (order.live ? whole(order.leavesQty) : NONE) },
  { title: 'Limit', kind: 'number price', cell: order => price(order.limitPrice, order) },
  { title: 'Market', kind: 'number price', hint: 'The mid, while the book is trusted', cell: order => average(order.marketPrice, order) },
  { title: 'Arrival', kind: 'number price rare', cell: order => average(order.arrivalPrice, order) },
  { title: 'Average', kind: 'number price wide', cell: order => average(order.avgPrice, order) },
  { title: 'Ticks', sort: 'slippageTicks', kind: 'number wide', hint: 'A contract, against arrival; positive is worse', cell: order => cost(order.slippageTicks) },
  { title: 'Cost', sort: 'cost', kind: 'number extra', hint: 'Against arrival, in the instrument’s currency', cell: order => cost(order.cost) },
  { title: 'T*', sort: 'horizonSeconds', kind: 'number extra', hint: 'The model’s horizon', cell: order => duration(order.horizonSeconds) },
  { title: 'Ends', sort: 'endsAt', kind: 'number rare dim', cell: order => time(order.finishedAt ?? order.endsAt) },
  { title: '', kind: 'controls', cell: order => order.live && row(pauseOrResume(order), cancel(order)) },
];

// Kept while the operator looks at an order and comes back.
const filter = { state: 'all', q: '', client: '', symbol: '', side: '', sort: '-acceptedAt' };
let offset = 0;

/** The OrderIDs that are ticked. Only live orders on the page can be, so nothing out of sight is acted on. */
let selected = new Set();

export function open(root) {
  let shown = [];
  return {
    async refresh(status) {
      const { matched, orders } = await get('orders', { ...filter, offset, limit: PAGE_ROWS });
      if (offset > 0 && offset >= matched) return turnTo(0);
      shown = (isAiming(root) && inPlace(shown, orders)) || orders;
      const liveIds = shown.filter(order => order.live).map(order => order.id);
      selected = new Set(liveIds.filter(id => selected.has(id)));
      const none = status.counts.live + status.counts.finished === 0
        ? ['No orders yet. They appear here as an OMS sends them; try ', h('code', null, 'tstar send'), '.']
        : 'No order matches.';
      show(root,
        h('div', { class: 'row spread' }, tabs(status.counts), filters(status)),
        h('section', { class: 'panel blotter' },
          h('div', { class: 'row spread', hidden: matched === 0 }, pager(matched, shown.length), status.counts.live > 0 && bulkActions()),
          table([tickColumn(liveIds), ...COLUMNS], shown, none, { by: filter.sort, change: sort => narrow({ sort }) })));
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

/** While the pointer is on a row's button or box, rows keep their places, so that a click lands on the order meant. */
const isAiming = root => matchMedia('(hover: hover)').matches && root.querySelector('td :is(button, input):hover');

/** The rows shown, brought up to date; null if one of them has gone. */
function inPlace(shown, orders) {
  const rows = shown.map(({ id }) => orders.find(order => order.id === id));
  return rows.every(Boolean) ? rows : null;
}

function names({ id, clOrdId, clOrdIds: [first], basket, basketId, symbol }) {
  // The ClOrdID of a spread's leg is made up here, and means nothing to the desk.
  const shown = basket && clOrdId.startsWith(`${basket}/`) ? `${basket} ${symbol}` : clOrdId;
  return [orderLink(id, shown), first !== clOrdId && h('span', { class: 'dim name was' }, `was ${first}`),
    basket && h('span', { class: 'dim name was' }, basketLink(basketId, basketId === id ? 'its legs' : `leg of ${basket}`))];
}

function progress({ filledQty, targetQty, orderQty, live }) {
  return row(meter(filledQty / orderQty, live ? 'accent' : 'dim', targetQty === null ? null : targetQty / orderQty), whole(filledQty));
}

function tickColumn(liveIds) {
  const box = (ids, label) => h('input', {
    type: 'checkbox', 'aria-label': label, checked: ids.every(id => selected.has(id)),
    oninput: ({ target }) => {
      ids.forEach(id => (target.checked ? selected.add(id) : selected.delete(id)));
      changed();
    },
  });
  return {
    title: '', kind: 'tick', heading: liveIds.length > 0 && box(liveIds, 'Select the live orders on this page'),
    cell: order => order.live && box([order.id], `Select ${order.clOrdId}`),
  };
}

function bulkActions() {
  const button = (verb, permission, kind) => action(`${words(verb)} ${selected.size > 0 ? selected.size : 'all'}`, permission,
    () => actOnChosen(verb), { kind, obstacle: filter.state === 'finished' && 'These have finished' });
  return row(
    h('span', { class: 'dim' }, selected.size > 0 ? 'Selected' : 'Live orders that match'),
    button('pause', 'stop-orders'), button('resume', 'work-orders'), button('cancel', 'stop-orders', 'danger'));
}

async function actOnChosen(verb) {
  if (selected.size > 0) {
    if (await actOnOrders(verb, { ids: [...selected] }, `the ${selected.size} selected`)) selected.clear();
    return changed();
  }
  const { sort: _, ...chosen } = { ...filter, state: filter.state === 'held' ? 'held' : 'live' };
  const body = Object.fromEntries(Object.entries(chosen).filter(([, value]) => value.trim()));
  const { state, q, client, symbol, side } = body;
  const terms = [side && `to ${side}`, symbol && `in ${symbol}`, client && `for ${client}`, q && `matching “${q}”`];
  return get('orders', { ...body, limit: 0 }).then(
    ({ matched }) => actOnOrders(verb, body, [`every ${state} order`, ...terms, `(${whole(matched)} now)`].filter(Boolean).join(' ')),
    failure => ask({ title: 'Nothing was done', failure }));
}

function tabs({ live, held, finished }) {
  const tab = ([state, count]) => h('button', { 'aria-pressed': String(filter.state === state), onclick: () => narrow({ state }) },
    words(state), ' ', h('span', { class: state === 'held' && count > 0 ? 'warn' : 'dim' }, whole(count)));
  return h('div', { class: 'tabs row' }, Object.entries({ all: live + finished, live, held, finished }).map(tab));
}

function filters({ clients, symbols }) {
  const oninput = ({ target }) => narrow({ [target.name]: target.value });
  const among = (field, all, values) => choice({ name: field, oninput, 'aria-label': words(field) }, [['', all], ...values], filter[field]);
  const save = () => download('orders.csv', filter, 'orders.csv').catch(failure => ask({ title: 'Not exported', failure }));
  return h('div', { class: 'filters row' },
    h('input', { name: 'q', type: 'search', value: filter.q, maxlength: 200, oninput, placeholder: 'Find an id, account or symbol', 'aria-label': 'Find' }),
    among('client', 'All clients', clients),
    among('symbol', 'All symbols', symbols),
    among('side', 'Both sides', ['buy', 'sell']),
    h('button', { onclick: save }, 'Export CSV'));
}

function pager(matched, shown) {
  return row(
    h('span', { class: 'dim' }, `${whole(offset + 1)}–${whole(offset + shown)} of ${whole(matched)}`),
    matched > PAGE_ROWS && [
      h('button', { disabled: offset === 0, onclick: () => turnTo(offset - PAGE_ROWS) }, 'Previous'),
      h('button', { disabled: offset + shown >= matched, onclick: () => turnTo(offset + PAGE_ROWS) }, 'Next')]);
}
