import type { Offer } from '../api/types';
import { Store } from './store';

/** The rows that are to be assigned, as typed. They outlast the view. */
export const offers = new Store<Offer[]>([]);

export const isSameMac = (one: string, other: string): boolean => digitsOf(one) === digitsOf(other);

function digitsOf(mac: string): string {
  return mac.replace(/[^\da-f]/gi, '').toUpperCase();
}

export function addOffer(mac = ''): void {
  offers.set([...offers.value, { mac, ip: '' }]);
}
