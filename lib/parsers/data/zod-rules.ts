import type { AnyOptions, StandardSchema } from '../../base/option-types';

/** What we look at in a schema or a check of zod 4. It is told by its shape, so zod needn't be loaded. */
export interface ZodLayout {
  readonly description?: string | undefined;
  readonly isInt?: boolean;
  /** `optin` is set where the schema is meant to take an absent value. */
  readonly _zod: { readonly def: Definition; readonly optin?: string | undefined };
}

interface Definition {
  readonly type: string;
  readonly innerType?: ZodLayout;
  readonly in?: ZodLayout;
  readonly out?: ZodLayout;
  readonly element?: ZodLayout;
  readonly entries?: AnyOptions['enumValues'];
  readonly checks?: readonly ZodLayout[];
  readonly check?: string;
  /** Gives the author's own message for an issue. */
  error?(issue: object): string | { message: string } | null | undefined;
  readonly [detail: string]: unknown;
}

type Rule = readonly [name: string, value: unknown];

function formatRule({ format, pattern, prefix, suffix, includes }: Definition): Rule {
  if (format === 'regex') return ['match', pattern];
  if (format === 'starts_with') return ['startsWith', prefix];
  if (format === 'ends_with') return ['endsWith', suffix];
  return format === 'includes' ? ['includes', includes] : ['format', format];
}

function rulesOfCheck(check: Definition, size: 'Length' | 'Items'): Rule[] {
  const { minimum, maximum, length, value, inclusive } = check;
  const rules: Partial<Record<string, Rule[]>> = {
    min_length: [[`min${size}`, minimum]],
    max_length: [[`max${size}`, maximum]],
    length_equals: [
      [`min${size}`, length],
      [`max${size}`, length],
    ],
    greater_than: [[inclusive ? 'minValue' : 'greaterThan', value]],
    less_than: [[inclusive ? 'maxValue' : 'lessThan', value]],
    multiple_of: [['multipleOf', value]],
    string_format: [formatRule(check)],
  };
  return rules[check.check ?? ''] ?? [];
}

function rulesOf({ _zod: { def } }: ZodLayout): Rule[] {
  // The rules after a transform are about another value, unless the transform only prepares the input.
  const inner = def.innerType ?? (def.in?._zod.def.type === 'transform' ? def.out : def.in) ?? def.element;
  // `z.email()` and the like are their own check.
  const checks = [def, ...(def.checks ?? []).map((check) => check._zod.def)];
  return [
    ...(inner ? rulesOf(inner) : []),
    ...(def.type === 'enum' ? [['enumValues', def.entries] as const] : []),
    ...checks.flatMap((check) => rulesOfCheck(check, def.type === 'array' ? 'Items' : 'Length')),
  ];
}

/** The bounds and patterns of a zod schema, under the names of our own options where there is one. */
export function zodRules(schema: StandardSchema | undefined): Record<string, unknown> {
  const rules: Record<string, unknown> = {};
  for (const [name, value] of '_zod' in Object(schema) ? rulesOf(schema as unknown as ZodLayout) : []) {
    const earlier = rules[name];
    // Of two bounds the tighter holds, and of two patterns both.
    if (earlier === undefined || name === 'enumValues') rules[name] = value;
    else if (/^(?:min|greater)/.test(name))
      rules[name] = (value as number) > (earlier as number) ? value : earlier;
    else if (/^(?:max|less)/.test(name))
      rules[name] = (value as number) < (earlier as number) ? value : earlier;
    else rules[name] = [earlier, value].flat();
  }
  return rules;
}
