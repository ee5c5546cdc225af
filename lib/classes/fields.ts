import type { AnyOptions, StandardSchema } from '../base/option-types';

/** Calls the getter of a field. `options` holds what the field's other decorators ask for. */
export interface Reader {
  (name: string, initial: unknown, options: AnyOptions): unknown;
  /** The schema that it asks, where the field was declared with one. */
  readonly schema?: StandardSchema;
}

/** What decorators say of a field. */
export interface Traits {
  readonly read?: Reader;
  readonly alias?: string;
  readonly secret?: true;
  readonly devOnly?: true;
  readonly pushToEnv?: true;
}

/** A field with all its decorators, inherited ones too. */
export interface Field extends Omit<Traits, 'alias'> {
  readonly key: string;
  /** A subclass's before its parent's, and otherwise from the top down. */
  readonly aliases: readonly string[];
}

/** A decorator of a public instance field, in standard mode or with `experimentalDecorators`. */
export interface FieldDecorator {
  (prototype: object, key: string): void;
  (value: undefined, context: FieldContext): void;
}

/** Not `ClassFieldDecoratorContext`, which TypeScript 4 lacks. */
interface FieldContext {
  readonly kind: 'field';
  readonly name: string | symbol;
  readonly static: boolean;
  readonly private: boolean;
  addInitializer(initializer: (this: unknown) => void): void;
}

/** One use of a decorator. `order` puts a parent's before a subclass's, whichever mode each was compiled in. */
interface Mark {
  readonly key: string;
  readonly traits: Traits;
  readonly order: number;
}

const marksByPrototype = new WeakMap<object, Set<Mark>>();
let count = 0;

function remember(prototype: object, mark: Mark): void {
  marksByPrototype.set(prototype, (marksByPrototype.get(prototype) ?? new Set<Mark>()).add(mark));
}

/** Makes the decorator `@name`, which gives a field some traits. */
export function decorator(name: string, traits: Traits): FieldDecorator {
  return (target: unknown, about: string | FieldContext, descriptor?: PropertyDescriptor) => {
    const context = typeof about === 'object' ? about : undefined;
    const key = context ? context.name : about;
    const isField = context
      ? context.kind === 'field' && !context.static && !context.private
      : typeof target === 'object' && !(descriptor?.value ?? descriptor?.get ?? descriptor?.set);
    if (!isField || typeof key !== 'string') {
      throw new TypeError(`@${name} goes on an instance field that has a plain name.`);
    }
    const mark = { key, traits, order: (count += 1) };
    if (!context) return remember(target as object, mark);
    // A standard decorator isn't told its class, and Node has no Symbol.metadata. An instance tells.
    context.addInitializer(function () {
      remember(Object.getPrototypeOf(this), mark);
    });
  };
}

/** The decorated fields of an instance, in the order of their first declaration. */
export function fieldsOf(instance: object): Field[] {
  const marks = new Set<Mark>();
  for (let step = Object.getPrototypeOf(instance); step; step = Object.getPrototypeOf(step)) {
    for (const mark of marksByPrototype.get(step) ?? []) marks.add(mark);
  }
  const fields = new Map<string, Field>();
  for (const { key, traits } of [...marks].sort((a, b) => a.order - b.order)) {
    const { alias, ...rest } = traits;
    const earlier = fields.get(key);
    const aliases = [...new Set([alias ?? [], earlier?.aliases ?? []].flat())];
    fields.set(key, { ...earlier, ...rest, key, aliases });
  }
  return [...fields.values()];
}

/** A method as a class or an instance has it, then as each of its parents does, down to `BaseSettings`. */
export function versionsOf(owner: object | null, method: string): unknown[] {
  if (!owner) return [];
  const own: unknown[] = Object.hasOwn(owner, method) ? [Reflect.get(owner, method)] : [];
  return [...own, ...versionsOf(Object.getPrototypeOf(owner), method)];
}
