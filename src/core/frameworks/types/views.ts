import type { RModule } from '../../model/module'
import type { Program } from '../../model/program'
import type { Lender } from './shapes'

export class Views {
  constructor(private readonly program: Program) {}

  selfIn(_path: string): readonly RModule[] | undefined {
    return undefined
  }

  lendersTo(_path: string): readonly Lender[] {
    return []
  }
}
