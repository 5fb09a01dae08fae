// One parent: where it stands, why, and what can be done about it.
import { actOnOrder } from '../actions.js';
import { Refusal, get } from '../api.js';
import { h, show } from '../dom.js';
import { capitalised, duration, signed, ticks, whole, words } from '../format.js';
import { EVENT_COLUMNS, HOLDS, action, cost, empty, figure, panel, row, statusTags, time } from '../parts.js';
import { average, price } from '../prices.js';
import { table } from '../table.js';
import { dateTime } from '../times.js';
import { amend } from './amend.js';
import { book } from './book.js';
import { Charts } from './charts.js';
import { basketLink, legsPanel, percent } from './legs.js';
import { cancel, pauseOrResume } from './order-buttons.js';

const childColumns = order => [
  { title: 'Sent', kind: 'dim', cell: child => time(child.sentAt) },
  { title: 'ClOrdID', kind: 'extra dim', cell: child => child.id },
  { title: 'Why', cell: child => words(child.purpose) },
  { title: 'Status', cell: child => h('span', { class: child.leavesQty > 0 ? 'warn' : child.status === 'rejected' ? 'bad' : 'dim' }, words(child.status)) },
  { title: 'Price', kind: 'number', cell: child => price(child.price, order) },
  { title: 'Filled', kind: 'number', cell: child => `${whole(child.filledQty)} / ${whole(child.qty)}` },
  { title: 'Premium', kind: 'number wide', hint: 'In ticks, when it was sent', cell: child => ticks(child.premiumTicks) },
  { title: 'T*', kind: 'number wide', hint: 'When it was sent', cell: child => duration(child.horizonSeconds) },
];

const costColumns = order => [
  { title: 'Against', cell: each => words(each.benchmark) },
  { title: 'Price', kind: 'number', cell: each => average(each.price, order) },
  { title: 'Ticks', kind: 'number', cell: each => cost(each.ticks) },
  { title: 'Money', kind: 'number', cell: each => cost(each.money) },
];

const { order: _, ...OWN_EVENT_COLUMNS } = EVENT_COLUMNS;

export function open(root, encodedId) {
  const [head, lists, side] = [0, 1, 2].map(() => h('div', { class: 'stack' }));
  const charts = new Charts();
  const body = h('div', { class: 'split' }, h('div', { class: 'stack' }, charts.element, lists), side);
  const lay = (...parts) => (root.childNodes.length === parts.length && root.firstChild === head) || root.replaceChildren(...parts);

  function render({ order: journaled, retired, live, series, fills, children, costs, events, parameters }, basket) {
    const order = { ...journaled, ...live };
    const isSpread = order.basketId === order.id;
    show(head, title(order), notice(order, retired), figures(order, live?.point, isSpread),
      basket && legsPanel(basket, basketLink(basket.id, `${basket.name}: ${percent(basket.legging)} apart`)));
    if (retired) return lay(head);
    lay(head, body);
    charts.element.hidden = isSpread;
    charts.show(order, live?.point ? [...series, live.point] : series, fills);
    show(lists,
      !isSpread && panel('Children', { kind: 'short', aside: h('span', { class: 'dim' }, childCount(order, children)) },
        table(childColumns(order), children, 'None has been sent.')),
      isSpread && terms(order, parameters),
      events.length > 0 && panel('Events', { kind: 'short' }, table(Object.values(OWN_EVENT_COLUMNS), events)));
    show(side, order.live && !isSpread && book(live, order, children), !isSpread && [panel('Cost', {}, table(costColumns(order), costs)), terms(order, parameters)]);
  }

  return {
    async refresh() {
      try {
        const detail = await get(`orders/${encodedId}`);
        const { basketId } = detail.order;
        render(detail, basketId && !detail.retired && await get(`baskets/${encodeURIComponent(basketId)}`));
      } catch (error) {
        if (!(error instanceof Refusal && error.status === 404)) throw error;
        root.replaceChildren(empty(`${capitalised(error.message)}. `, h('a', { href: '#/orders' }, 'Back to the orders')));
      }
    },
    close: () => charts.close(),
  };
}

function title(order) {
  const button = (verb, label, options) => action(label, 'work-orders', () => actOnOrder(order, verb), options);
  const inDoubt = order.live ? order.holds.includes('parked') : order.workingQty > 0;
  return h('div', { class: 'row spread' },
    h('div', { class: 'row loose' },
      h('h1', null, h('span', { class: order.side }, `${words(order.side)} ${whole(order.orderQty)}`), ` ${order.symbol}`),
      statusTags(order),
      h('span', { class: 'dim names' }, [order.clOrdId, order.client, order.account].filter(Boolean).join(' · '))),
    row(
      inDoubt && button('write-off', 'Write off', { kind: 'danger' }),
      order.live && [
        action('Amend', 'work-orders', () => amend(order)),
        pauseOrResume(order),
        button('finish', 'Finish now', { obstacle: order.holds.some(hold => hold !== 'paused') && 'It is held' }),
        cancel(order),
      ]));
}

function notice(order, retired) {
  const lines = [
    order.text,
    ...(order.holds.length > 0 ? order.holds.map(hold => `Not trading. ${HOLDS[hold].why}`) : [obstacle(order)]),
    retired && 'Only this summary is still in memory; tstar report has the rest.',
  ].filter(Boolean);
  return h('div', { class: 'notice', hidden: lines.length === 0 }, lines.map(line => h('div', null, line)));
}

function obstacle({ waitingFor, condition, limitPrice, marketPrice, ...style }) {
  if (waitingFor) return `Not trading. ${capitalised(waitingFor)}.`;
  return condition === 'beyond-limit' && `The market, at ${average(marketPrice, style)}, is beyond its limit of ${price(limitPrice, style)}.`;
}

/** A legged spread has no horizon or premium of its own: its legs do. */
function figures(order, point, isSpread) {
  const now = point ?? order;
  const seconds = (Date.parse(order.finishedAt) - Date.parse(order.startsAt)) / 1000;
  return h('div', { class: 'figures' },
    figure('Filled', `${whole(order.filledQty)} / ${whole(order.orderQty)}`,
      order.live && !isSpread ? `target ${whole(now.targetQty)} · leaves ${whole(order.leavesQty)} · working ${whole(order.workingQty)}` : `${whole(order.orderQty - order.filledQty)} left`),
    figure('Average price', average(order.avgPrice, order),
      `arrival ${average(order.arrivalPrice, order)}${order.marketPrice == null ? '' : ` · market ${average(order.marketPrice, order)}`}`),
    figure('Cost against arrival', h('b', { class: order.cost > 0 ? 'bad' : order.cost < 0 && 'good' }, signed(order.slippageTicks)), order.cost === null ? 'nothing has filled' : `ticks a contract · ${signed(order.cost)} in all`),
    order.live
      ? !isSpread && [figure('Horizon T*', duration(now.horizonSeconds), ['must end by ', time(order.endsAt)]),
        figure('Liquidity premium', ticks(now.premiumTicks), 'ticks, to sweep the whole order')]
      : figure('Took', duration(Math.max(0, seconds)), ['finished at ', time(order.finishedAt)]));
}

function childCount(order, children) {
  return children.length < order.children ? `latest ${children.length} of ${whole(order.children)}` : whole(order.children);
}

function terms(order, parameters) {
  const { TargetStrategy: _, ...given } = parameters;
  const all = {
    OrderID: order.id, [order.clOrdIds.length > 1 ? 'ClOrdIDs' : 'ClOrdID']: order.clOrdIds.join(' → '),
    Account: order.account ?? '–', Algo: order.algo, Limit: price(order.limitPrice, order),
    Start: dateTime(order.startsAt), End: dateTime(order.endsAt), ...given,
  };
  return panel('Terms', {}, h('dl', { class: 'terms' }, Object.entries(all).map(([name, value]) => [h('dt', null, name), h('dd', null, value)])));
}
