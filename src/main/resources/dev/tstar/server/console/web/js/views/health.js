// The server, its FIX sessions and its feeds.
import { handOver, logOn, logOut, reload, setSequenceNumbers } from '../actions.js';
import { get } from '../api.js';
import { h, show } from '../dom.js';
import { capitalised, duration, whole, words } from '../format.js';
import { ROLES } from '../frame.js';
import { action, name, panel, row, tag } from '../parts.js';
import { price } from '../prices.js';
import { table } from '../table.js';

const NOT_ACTIVE = 'Only the active server has these.';

const SESSION_COLUMNS = [
  { title: 'Session', cell: session => name(session.name) },
  { title: 'Role', cell: session => ROLES[session.role] },
  { title: 'State', cell: state },
  { title: 'Next out', kind: 'number', hint: 'The next sequence number to send', cell: session => whole(session.nextSenderSeqNum) },
  { title: 'Next in', kind: 'number', hint: 'The next sequence number expected', cell: session => whole(session.nextTargetSeqNum) },
  { title: 'Reports owed', kind: 'number', hint: 'Sent when it next logs on', cell: session => whole(session.owedReports) },
  { title: '', kind: 'controls', cell: controls },
];

const MARKET_COLUMNS = [
  { title: 'Symbol', cell: market => market.symbol },
  { title: 'Book', cell: ({ fault }) => (fault ? tag('Not trusted', 'bad') : tag('Trusted', 'good')) },
  { title: 'Bid', kind: 'number price', cell: market => price(market.bid, market) },
  { title: 'Ask', kind: 'number price', cell: market => price(market.ask, market) },
  { title: 'Last heard', kind: 'number', cell: ({ ageSeconds }) => (ageSeconds === null ? 'never' : `${duration(ageSeconds)} ago`) },
  { title: '', kind: 'prose dim', cell: ({ fault }) => fault && capitalised(fault) },
];

export function open(root) {
  return {
    async refresh(status) {
      const active = status.role === 'active';
      const { markets } = active ? await get('markets') : { markets: [] };
      markets.sort((one, other) => Boolean(other.fault) - Boolean(one.fault));
      const aside = row(action('Reload configuration', 'administer', reload),
        status.canHandOver && action('Hand over', 'administer', handOver, { kind: 'danger' }));
      show(root,
        panel('Server', { aside }, h('div', { class: 'row loose' },
          h('span', null, 'Router ', h('strong', null, status.name)), tag(words(status.role), active ? 'good' : 'warn'),
          h('span', { class: 'dim' }, status.ready ? 'Ready for orders' : status.reasons.join('; ')))),
        panel('FIX sessions', {}, table(SESSION_COLUMNS, active ? status.sessions : [], NOT_ACTIVE)),
        panel('Market data', {}, table(MARKET_COLUMNS, markets, NOT_ACTIVE)));
    },
  };
}

function state({ loggedOn, enabled, role }) {
  if (loggedOn) return tag('Logged on', 'good');
  if (!enabled) return tag('Kept out', 'warn');
  return role === 'venue' || role === 'marketdata' ? tag('Connecting', 'bad') : tag('Not connected', 'dim');
}

function controls(session) {
  return row(
    action('Sequence numbers', 'administer', () => setSequenceNumbers(session), { obstacle: session.loggedOn && 'Log it out first' }),
    session.enabled
      ? action(session.loggedOn ? 'Log out' : 'Keep out', 'administer', () => logOut(session), { kind: 'danger' })
      : action('Let it log on', 'administer', () => logOn(session)));
}
