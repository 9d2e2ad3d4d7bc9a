import { ALGORITHMS, type Interval, type SolverSettings } from '../../solver/index.js';
import type * as ast from '../generated/ast.js';
import { CHOICES } from '../syntax/vocabulary.js';
import type { Context } from './context.js';

function interval(context: Context, node: ast.IntervalOption): Interval {
  const { low, high = low } = node;
  if (node.option === 'soften') {
    context.wholeNumber([node, 'low'], 'The reach of `soften`', low, 0);
    if (node.high !== undefined) context.wholeNumber([node, 'high'], 'The reach of `soften`', high, 0);
  } else if (Math.min(low, high) < 0 || Math.max(low, high) > 1) {
    context.report('bad-value', node, 'Erosion is a chance, from 0 to 1.');
  }
  if (low > high) context.report('bad-value', node, `A range starts with its lower end: ${high}..${low}.`);
  return [low, high];
}

function compileOption(context: Context, node: ast.SolverOption): SolverSettings {
  if (node.$type === 'IntervalOption') return { [node.option]: interval(context, node) };
  if (node.$type === 'ChoiceOption') {
    return {
      [node.option]: context.choice([node, 'value'], `\`${node.option}\``, node.value, CHOICES[node.option]),
    };
  }
  // A block without a depth is as deep as it is wide and high.
  const [width, height = width, depth = Math.min(width, height)] = context.extent(node.size, 3);
  return { block: [width, height, depth] };
}

export function compileSolver(context: Context, node: ast.Solver): SolverSettings {
  const algorithm = context.choice([node, 'algorithm'], 'The solver', node.algorithm, ALGORITHMS);
  return node.options.reduce<SolverSettings>(
    (settings, option) => ({ ...settings, ...compileOption(context, option) }),
    { algorithm },
  );
}
