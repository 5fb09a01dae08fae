// One parent: where it stands, why, and what can be done about it.
import { actOnOrder } from '../actions.js';
import { Refusal, get } from '../api.js';
import { h, show } from '../dom.js';
import { average, capitalised, dateTime, duration, price, signed, ticks, whole, words } from '../format.js';
import { EVENT_COLUMNS, HOLDS, cost, empty, panel, row, statusTags, table, time } from '../parts.js';
import { book } from './book.js';
import { Charts } from './charts.js';

const CHILD_COLUMNS = [
  { title: 'Sent', kind: 'dim', cell: child => time(child.sentAt) },
  { title: 'ClOrdID', kind: 'wide dim', cell: child => child.id },
  { title: 'Why', cell: child => words(child.purpose) },
  { title: 'Status', cell: child => h('span', { class: child.leavesQty > 0 ? 'warn' : child.status === 'rejected' ? 'bad' : 'dim' }, words(child.status)) },
  { title: 'Price', kind: 'number', cell: child => price(child.price) },
  { title: 'Filled', kind: 'number', cell: child => `${whole(child.filledQty)} / ${whole(child.qty)}` },
  { title: 'Premium', kind: 'number wide', hint: 'In ticks, when it was sent', cell: child => ticks(child.premiumTicks) },
  { title: 'T*', kind: 'number wide', hint: 'When it was sent', cell: child => duration(child.horizonSeconds) },
];

const COST_COLUMNS = [
  { title: 'Against', cell: each => words(each.benchmark) },
  { title: 'Price', kind: 'number', cell: each => average(each.price) },
  { title: 'Ticks', kind: 'number', cell: each => cost(each.ticks) },
  { title: 'Money', kind: 'number', cell: each => cost(each.money) },
];

const { order: _, ...OWN_EVENT_COLUMNS } = EVENT_COLUMNS;

export function open(root, encodedId) {
  const [head, lists, side] = [0, 1, 2].map(() => h('div', { class: 'stack' }));
  const charts = new Charts();
  const body = h('div', { class: 'split' }, h('div', { class: 'stack' }, charts.element, lists), side);
  const lay = (...parts) => (root.childNodes.length === parts.length && root.firstChild === head) || root.replaceChildren(...parts);

  function render({ order, retired, live, series, children, costs, events, parameters }, status) {
    show(head, title(order, status), notice(order, live, retired), figures(order, live?.point));
    if (retired) return lay(head);
    lay(head, body);
    charts.show(order, live?.point ? [...series, live.point] : series);
    show(lists,
      panel('Children', { kind: 'short', aside: h('span', { class: 'dim' }, childCount(order, children)) },
        table(CHILD_COLUMNS, children, 'None has been sent.')),
      events.length > 0 && panel('Events', { kind: 'short wrapping' }, table(Object.values(OWN_EVENT_COLUMNS), events)));
    show(side, order.live && book(live, order, children), panel('Cost', {}, table(COST_COLUMNS, costs)), terms(order, parameters));
  }

  return {
    async refresh(status) {
      try {
        render(await get(`orders/${encodedId}`), status);
      } catch (error) {
        if (!(error instanceof Refusal && error.status === 404)) throw error;
        root.replaceChildren(empty(`${capitalised(error.message)}. `, h('a', { href: '#/orders' }, 'Back to the orders')));
      }
    },
    close: () => charts.close(),
  };
}

function title(order, status) {
  const barred = action => status.role !== 'active' || (action === 'finish' && order.holds.some(hold => hold !== 'paused'));
  const button = (action, label, kind) => h('button', { class: kind, disabled: barred(action), onclick: () => actOnOrder(order, action) }, label);
  const stopped = order.holds.includes('paused') || order.holds.includes('halted');
  const inDoubt = order.live ? order.holds.includes('parked') : order.workingQty > 0;
  return h('div', { class: 'row spread' },
    h('div', { class: 'row loose' },
      h('h1', null, h('span', { class: order.side }, `${words(order.side)} ${whole(order.orderQty)}`), ` ${order.symbol}`),
      statusTags(order),
      h('span', { class: 'dim name' }, `${order.clOrdId} · ${order.client}`)),
    row(
      inDoubt && button('write-off', 'Write off', 'danger'),
      order.live && [stopped ? button('resume', 'Resume') : button('pause', 'Pause'), button('finish', 'Finish now'), button('cancel', 'Cancel', 'danger')]));
}

function notice(order, live, retired) {
  const lines = [
    order.text,
    ...(order.holds.length > 0 ? order.holds.map(hold => `Not trading. ${HOLDS[hold].why}`) : [live && obstacle(order, live)]),
    retired && 'Only this summary is still in memory; tstar report has the rest.',
  ].filter(Boolean);
  return h('div', { class: 'notice', hidden: lines.length === 0 }, lines.map(line => h('div', null, line)));
}

function obstacle(order, live) {
  if (live.waitingFor) return `Not trading. ${capitalised(live.waitingFor)}.`;
  return isBeyondLimit(order, live) && `The market is beyond its limit of ${price(order.limitPrice)}.`;
}

function isBeyondLimit({ side, limitPrice }, { bids, asks }) {
  return limitPrice !== null && (side === 'buy' ? bids[0]?.price > limitPrice : asks[0]?.price < limitPrice);
}

function figures(order, point) {
  const now = point ?? order;
  const figure = (label, value, note) => h('div', { class: 'panel figure' }, h('span', null, label), h('strong', null, value), h('span', null, note));
  const seconds = (Date.parse(order.finishedAt) - Date.parse(order.startsAt)) / 1000;
  return h('div', { class: 'figures' },
    figure('Filled', `${whole(order.filledQty)} / ${whole(order.orderQty)}`,
      order.live ? `target ${whole(now.targetQty)} · working ${whole(order.workingQty)}` : `${whole(order.orderQty - order.filledQty)} left`),
    figure('Average price', average(order.avgPrice), `arrival ${average(order.arrivalPrice)}`),
    figure('Cost against arrival', h('b', { class: order.cost > 0 ? 'bad' : order.cost < 0 && 'good' }, signed(order.slippageTicks)), order.cost === null ? 'nothing has filled' : `ticks a contract · ${signed(order.cost)} in all`),
    order.live
      ? [figure('Horizon T*', duration(now.horizonSeconds), ['must end by ', time(order.endsAt)]),
        figure('Liquidity premium', ticks(now.premiumTicks), 'ticks, to sweep the whole order')]
      : figure('Took', duration(Math.max(0, seconds)), ['finished at ', time(order.finishedAt)]));
}

function childCount(order, children) {
  return children.length < order.children ? `latest ${children.length} of ${whole(order.children)}` : whole(order.children);
}

function terms(order, parameters) {
  const { TargetStrategy: _, ...given } = parameters;
  const all = {
    OrderID: order.id, Account: order.account ?? '–', Algo: order.algo, Limit: price(order.limitPrice),
    Start: dateTime(order.startsAt), End: dateTime(order.endsAt), ...given,
  };
  return panel('Terms', {}, h('dl', { class: 'terms' }, Object.entries(all).map(([name, value]) => [h('dt', null, name), h('dd', null, value)])));
}
