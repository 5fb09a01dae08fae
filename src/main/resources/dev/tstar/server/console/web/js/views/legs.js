// A basket's legs, as its own page and its orders' pages show them.
import { h } from '../dom.js';
import { capitalised, whole, words } from '../format.js';
import { cost, meter, orderLink, panel, row, statusTags, tag } from '../parts.js';
import { average, price } from '../prices.js';
import { table } from '../table.js';

export const percent = share => `${(100 * share).toFixed(1)}%`;

export const basketLink = (id, text) => h('a', { class: 'name', href: `#/baskets/${encodeURIComponent(id)}` }, text);

/** The leg that another is waiting for, if there is one. */
export const laggard = ({ legs, heldUpBy }) => legs.find(leg => leg.id === heldUpBy);

export function heldUp(basket) {
  const leg = laggard(basket);
  if (!leg) return basket.status === 'gathering' && `${basket.legs.length} of its ${basket.size} legs have come. None trades before the last.`;
  const why = leg.live ? leg.waitingFor ?? (leg.condition === 'beyond-limit' ? 'the market is beyond its limit' : 'it is behind') : `it is ${leg.status.replaceAll('-', ' ')}`;
  return `${leg.symbol} holds the other legs up. ${capitalised(why)}.`;
}

const columns = basket => [
  { title: 'Leg', cell: leg => orderLink(leg.id, leg.symbol) },
  { title: 'Order', cell: leg => h('span', { class: leg.side }, `${words(leg.side)} ${whole(leg.orderQty)}`) },
  { title: 'Status', kind: 'status', cell: leg => row(statusTags(leg), leg.id === basket.heldUpBy && tag('Holds up', 'warn')) },
  { title: 'Filled', kind: 'titled', hint: 'The mark is the slowest leg', cell: leg => row(meter(leg.filledQty / leg.orderQty, leg.live ? 'accent' : 'dim', basket.filledShare), whole(leg.filledQty)) },
  { title: 'Ahead', kind: 'number', hint: 'Of the slowest leg, as a share of itself', cell: leg => percent(Math.max(0, leg.filledQty / leg.orderQty - basket.filledShare)) },
  { title: 'Working', kind: 'number extra', cell: leg => whole(leg.workingQty) },
  { title: 'Limit', kind: 'number price extra', cell: leg => price(leg.limitPrice, leg) },
  { title: 'Market', kind: 'number price wide', cell: leg => average(leg.marketPrice, leg) },
  { title: 'Arrival', kind: 'number price rare', cell: leg => average(leg.arrivalPrice, leg) },
  { title: 'Average', kind: 'number price wide', cell: leg => average(leg.avgPrice, leg) },
  { title: 'Cost', kind: 'number', hint: 'Against arrival, in money; positive is worse', cell: leg => cost(leg.cost) },
];

export const legsPanel = (basket, aside) => panel('Legs', { aside }, table(columns(basket), basket.legs));
