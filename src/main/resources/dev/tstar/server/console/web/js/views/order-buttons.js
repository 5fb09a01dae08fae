// The buttons that an order has both in the blotter and on its own page.
import { actOnOrder } from '../actions.js';
import { action } from '../parts.js';

const RESUMABLE = ['paused', 'halted', 'awaiting-resend'];

export const pauseOrResume = order => (order.holds.some(hold => RESUMABLE.includes(hold))
  ? action('Resume', 'work-orders', () => actOnOrder(order, 'resume'))
  : action('Pause', 'stop-orders', () => actOnOrder(order, 'pause')));

export const cancel = order => action('Cancel', 'stop-orders', () => actOnOrder(order, 'cancel'), { kind: 'danger' });
