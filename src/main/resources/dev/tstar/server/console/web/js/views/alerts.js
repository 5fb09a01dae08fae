import { get } from '../api.js';
import { h, show } from '../dom.js';
import { EVENT_COLUMNS, panel, table } from '../parts.js';

const QUERY = { limit: 200 };

export function open(root) {
  const { time, order, text } = EVENT_COLUMNS;
  return {
    async refresh() {
      const [{ alerts }, { activity }] = await Promise.all([get('alerts', QUERY), get('activity', QUERY)]);
      show(root,
        panel('Alerts', { kind: 'short wrapping' }, table([time, order, { ...text, kind: 'prose warn' }], alerts, ['No alert since this server started; ', h('code', null, 'tstar report'), ' has the earlier ones.'])),
        panel('Activity', { kind: 'wrapping' }, table(Object.values(EVENT_COLUMNS), activity, 'Denials, amendments and operators’ actions appear here.')));
    },
  };
}
