// Alerts, which stay until someone acknowledges them, and the trail of everything else that is not ordinary trading.
import { acknowledge } from '../actions.js';
import { get } from '../api.js';
import { h, show } from '../dom.js';
import { whole, words } from '../format.js';
import { EVENT_COLUMNS, action, panel, tag, time } from '../parts.js';
import { table } from '../table.js';

const ROWS = 200;

const COLUMNS = [
  EVENT_COLUMNS.time,
  { title: 'Alert', cell: alert => tag(words(alert.alert.toLowerCase().replaceAll('_', ' ')), alert.acknowledgedBy ? 'dim' : 'bad') },
  EVENT_COLUMNS.order,
  { title: 'Detail', kind: 'prose', cell: ({ alert, text }) => text.slice(`${alert}: `.length) },
  { title: '', kind: 'controls', cell: acknowledgement },
];

export function open(root) {
  return {
    async refresh({ counts }) {
      const [waiting, latest, { activity }] = await Promise.all([
        get('alerts', { state: 'unacknowledged', limit: ROWS }), get('alerts', { limit: ROWS }), get('activity', { limit: ROWS })]);
      const seen = latest.alerts.filter(alert => alert.acknowledgedBy);
      const aside = waiting.alerts.length > 1
        && action(`Acknowledge all ${whole(Math.max(waiting.alerts.length, counts.unacknowledged))}`, 'acknowledge', () => acknowledge({ upTo: waiting.alerts[0].id }));
      show(root,
        panel('Alerts', { aside }, table(COLUMNS, waiting.alerts, 'No alert needs attention.')),
        h('div', { hidden: seen.length === 0 }, panel('Acknowledged', { kind: 'short' }, table(COLUMNS, seen))),
        panel('Activity', {}, table(Object.values(EVENT_COLUMNS), activity, 'Denials, amendments and operators’ actions appear here.')));
    },
  };
}

function acknowledgement({ id, acknowledgedBy, acknowledgedAt }) {
  return acknowledgedBy
    ? h('span', { class: 'dim' }, `${acknowledgedBy}, `, time(acknowledgedAt))
    : action('Acknowledge', 'acknowledge', () => acknowledge({ ids: [id] }));
}
