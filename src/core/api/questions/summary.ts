import type { Note } from '../../workspace'
import type { Answers } from '../answers'
import { baseName } from '../paths'
import type { Project } from '../project'
import type { Requests } from '../requests'

export async function summary(project: Project, { tests }: Requests['summary']): Promise<Answers['summary']> {
  const { program, model, catalogue, paths } = await project.analysis(tests)
  const { root, projectFiles, gems, notes } = project.workspace
  const distinct = new Map<string, Note>()
  for (const note of [...notes, ...program.notes]) {
    distinct.set([note.file, note.line, note.message].join('\n'), {
      ...note,
      file: note.file && paths.relative(note.file)
    })
  }
  return {
    name: baseName(root) || root,
    root,
    rubyVersion: model.rubyVersion,
    fileCount: projectFiles.length,
    moduleCount: catalogue.touched().length,
    gems: gems.map(({ name, version, status, installedVersion }) => ({ name, version, status, installedVersion })),
    placeholders: model.modules
      .filter((module) => module.placeholder && !module.attached)
      .map((module) => catalogue.ref(module)),
    notes: [...distinct.values()]
  }
}
