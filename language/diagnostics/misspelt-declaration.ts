import type { Diagnostic, Fix } from '../base/diagnostic.js';
import { plural } from '../base/wording.js';
import type { Compilation } from '../compile/compile.js';
import { quoteName } from '../syntax/names.js';
import { mentionsOf } from '../syntax/mentions.js';

const MAX_RELATED = 5;

/**
 * The errors, and a near miss on each declaration that nothing uses while a commoner spelling of its name is unknown.
 * Where the two are as common, the error only gains a fix that renames the declaration.
 */
export function withMisspeltDeclarations({ errors, names, sources }: Compilation): Diagnostic[] {
  const misses = new Map<string, Diagnostic>();
  const explained = errors.map((error): Diagnostic => {
    const { name = '', nearest = [] } = names.unknown.get(error) ?? {};
    const declaration = nearest.find((each) => !names.used.has(each));
    if (!declaration) return error;
    const span = sources.spanOf(declaration, 'name');
    const [declared, named] = [quoteName(declaration.name), quoteName(name)];
    const rename: Fix = {
      title: `Rename the declaration of ${declared} to ${named}`,
      edits: [{ span, text: named }],
    };
    const related = [{ span, message: `${declared} is declared here, and never used.` }];
    if (mentionsOf(name, sources) <= mentionsOf(declaration.name, sources))
      return { ...error, related, fixes: [...(error.fixes ?? []), rename] };
    const uses = errors.filter((other) => names.unknown.get(other)?.name === name);
    misses.set(`${declaration.$type} ${name}`, {
      code: 'near-miss',
      span,
      isCause: true,
      message: `Did you mean ${named}? Nothing uses ${declared}, and ${named} is unknown in ${plural(uses.length, 'place')}.`,
      related: uses
        .slice(0, MAX_RELATED)
        .map((use) => ({ span: use.span, message: `${named} is used here.` })),
      fixes: [rename],
    });
    return {
      ...error,
      message: `The likely cause is the declaration of ${declared}, which nothing uses. ${error.message}`,
      related,
      fixes: [rename, ...(error.fixes ?? [])],
    };
  });
  return [...misses.values(), ...explained];
}
