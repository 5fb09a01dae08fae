// How much of its limits each client is using.
import { loadPositions, reloadLimits, setPosition } from '../actions.js';
import { get } from '../api.js';
import { h, show } from '../dom.js';
import { compact, whole } from '../format.js';
import { action, meter, name, panel, row, tag } from '../parts.js';
import { table } from '../table.js';

const MAX_ROWS = 500;

const limit = (title, hint, cell) => ({ title, hint, kind: 'number', cell: ({ limits }) => (limits ? cell(limits) : '–') });

const position = most => [
  { title: 'Net', kind: 'number', hint: 'Bought less sold', cell: use => whole(use.netQty) },
  { title: 'Buying', kind: 'number', cell: use => whole(use.buyingQty) },
  { title: 'Selling', kind: 'number', cell: use => whole(use.sellingQty) },
  { title: 'Position at worst', kind: 'titled', hint: 'If one side filled and the other did not', cell: use => gauge(use.worstQty, most(use)) },
];

const POOL_COLUMNS = [
  { title: 'Client', cell: use => (use.client ? name(use.client) : 'All') },
  { title: 'Position in', cell: use => use.pool },
  { title: 'Limit', kind: 'prose', cell: use => use.limit },
  ...position(use => use.maxPosition),
];

const COLUMNS = [
  { title: 'Client', cell: use => name(use.client) },
  { title: 'Symbol', cell: use => use.symbol },
  ...position(use => use.limits?.maxPosition),
  { title: 'Messages a second', kind: 'titled', cell: use => gauge(use.messagesLastSecond, use.limits?.maxMessagesPerSecond) },
  limit('Max order', 'Contracts', limits => whole(limits.maxOrderQty)),
  limit('Max value', 'Of one order', limits => compact(limits.maxOrderValue)),
  limit('Max child', 'Contracts', limits => whole(limits.maxChildQty)),
  limit('Collar', 'Ticks through the touch', limits => whole(limits.collarTicks)),
  { title: '', kind: 'controls', cell: use => action('Set position', 'control-risk', () => setPosition(use)) },
];

export function open(root) {
  return {
    async refresh(status) {
      const active = status.role === 'active';
      const { use, pools } = active ? await get('limits') : { use: [], pools: [] };
      const none = active ? 'A client appears here with its first order.' : 'Only the active server has these.';
      const aside = row(action('Load positions', 'control-risk', loadPositions), action('Reload limits', 'control-risk', reloadLimits));
      show(root,
        panel('Limit use', { aside }, ...fullest(COLUMNS, use, each => each.limits?.maxPosition, none)),
        pools.length > 0 && panel('Products, accounts and spreads', {}, ...fullest(POOL_COLUMNS, pools, each => each.maxPosition)));
    },
  };
}

function fullest(columns, rows, most, none) {
  const share = each => (most(each) === undefined ? 2 : each.worstQty / Math.max(1, most(each)));
  // Rows that have buttons should stay put, unless there are too many to show them all.
  if (rows.length > MAX_ROWS) rows.sort((one, other) => share(other) - share(one));
  return [
    table(columns, rows.slice(0, MAX_ROWS), none),
    rows.length > MAX_ROWS && h('div', { class: 'row dim' }, `The fullest ${MAX_ROWS} of ${whole(rows.length)}`),
  ];
}

function gauge(used, most) {
  if (most === undefined) return tag('Not permitted', 'bad');
  const share = used / Math.max(1, most);
  return row(meter(share, share >= 0.95 ? 'bad' : share >= 0.75 ? 'warn' : 'accent'), whole(used), h('span', { class: 'dim' }, `of ${whole(most)}`));
}
