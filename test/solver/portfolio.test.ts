import { describe, expect, it } from 'vitest';
import { Ranking } from '../../solver/blocks/portfolio.js';

/** The order after some blocks. Each is given by the strategies that can solve it. */
function orderAfter(blocks) {
  const ranking = new Ranking([...'abc']);
  for (const able of blocks) ranking.note(ranking.order.findIndex((strategy) => able.includes(strategy)));
  return ranking.order.join('');
}

describe('the ranking of strategies', () => {
  it('keeps one that fails now and then, so that a map has one texture', () => {
    expect(orderAfter(['bc'])).toBe('abc');
    expect(orderAfter(['bc', ...Array(9).fill('abc'), 'bc', ...Array(9).fill('abc')])).toBe('aabc');
  });

  it('demotes those that keep failing', () => {
    expect(orderAfter(['c', 'c'])).toBe('cab');
  });
});
