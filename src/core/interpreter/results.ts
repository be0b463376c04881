import { RModule } from '../model/module'
import { Unknown, type Value } from '../model/values'
import type { Runtime } from './runtime'
import { signatureOf } from './tables/signatures'

/** An unknown result of a built-in method, with its class where every overload agrees on one. */
export function declaredResult(
  rt: Runtime,
  key: string,
  self: Value,
  count: number,
  hasBlock: boolean
): Value | undefined {
  const names = signatureOf(key, count, hasBlock)?.returns.map((type) => (typeof type === 'string' ? type : type[0]))
  const [name] = names ?? []
  if (name === undefined || names?.some((other) => other !== name)) return undefined
  if (name === 'self') return self
  if (name === 'instance') return new Unknown(self instanceof RModule ? self : rt.model.classOf(self))
  const klass = rt.model.moduleAt(name === 'tuple' ? 'Array' : name)
  return klass?.kind === 'class' && !/^(Nil|False|Basic|Object$)/.test(name) ? new Unknown(klass) : undefined
}
