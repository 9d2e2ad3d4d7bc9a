import { AstUtils } from 'langium';
import type { Parameter, ParameterValues } from '../../formats/parameters.js';
import * as ast from '../generated/ast.js';
import { type ParameterUse, parameterUsesIn } from '../syntax/parameter-uses.js';
import type { Context } from './context.js';
import type { Names } from './names.js';

export interface DeclaredParameter extends Parameter {
  readonly node: ast.Param;
}

function declare(context: Context, node: ast.Param): DeclaredParameter {
  const { least, most, name, value } = node;
  const range = least === undefined || most === undefined ? undefined : ([least, most] as const);
  if (![value, ...(range ?? [])].every(Number.isFinite))
    context.report('bad-value', node, 'A parameter can be at most 1e308.');
  else if (range && range[0] > range[1])
    context.report('bad-value', node, `A range starts with its lower end: ${most}..${least}.`);
  else if (range && (value < range[0] || value > range[1]))
    context.report('bad-value', [node, 'value'], `The default lies outside the range ${least}..${most}.`);
  return { name, value, ...(range && { range }), node };
}

const mayStand = ({ node }: ParameterUse): boolean =>
  AstUtils.hasContainerOfType(node, ast.isMapDeclaration) &&
  !AstUtils.hasContainerOfType(node, (each) => ast.isMapSize(each) || ast.isSeed(each));

/**
 * Writes the values of parameters into the tree, where their `$name`s stand. So every statement takes them, and none knows of
 * them. Trees are shared between compilations, and hold the defaults whenever none is under way.
 */
export class BoundParameters {
  readonly declared: readonly DeclaredParameter[];
  private readonly uses: readonly (readonly [ParameterUse, ast.Param | undefined])[];

  constructor(context: Context, names: Names) {
    this.uses = context.sources.statements.flatMap(parameterUsesIn).map((use) => {
      if (mayStand(use)) return [use, names.resolveParameter(use)];
      const span = context.sources.sourceOf(use.node).spanOfCst(use.token);
      context.diagnostics.push({
        code: 'bad-value',
        span,
        message: 'A parameter can stand only in a map, and not in its `size` or `seed`.',
      });
      return [use, undefined];
    });
    this.bind();
    this.declared = [...names.scope('Param').values()].map((node) => declare(context, node));
  }

  bind(values: ParameterValues = {}): void {
    for (const [{ index, name, node, property }, declaration] of this.uses) {
      // One suits nearly every place, so an error above brings no second.
      const value = declaration && Object.hasOwn(values, name) ? values[name] : (declaration?.value ?? 1);
      const present: unknown = Reflect.get(node, property);
      Reflect.set(node, property, Array.isArray(present) ? present.with(index, value) : value);
    }
  }
}
