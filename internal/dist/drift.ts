// Fails to compile when web/firn.d.ts and web/firn.js disagree. An import of firn.js finds the
// declarations, so tsconfig.json gives the source a name of its own.

import type { FirnScene as Source } from "firn-source";
import type { FirnScene as Declared } from "../../web/firn.js";

type Members<Element> = Exclude<keyof Element, keyof HTMLElement | `${string}Callback` | symbol>;
type Shared = Members<Source> & Members<Declared>;

// Methods are compared loosely and plain functions strictly, so restate each as a function.
type Strict<T> = T extends (...args: infer Args) => infer Result ? (...args: Args) => Result : T;
type None<Names extends never> = Names;

export type Undeclared = None<Exclude<Members<Source>, Shared>>;
export type Unimplemented = None<Exclude<Members<Declared>, Shared>>;
export type Mistyped = None<{ [K in Shared]: [Strict<Source[K]>] extends [Strict<Declared[K]>] ? never : K }[Shared]>;
