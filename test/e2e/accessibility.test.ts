import { AxeBuilder } from '@axe-core/playwright'
import { expect, onTestFinished, test } from 'vitest'
import { useBrowser } from './support/browser'
import { serve } from './support/launch'
import { suite } from './support/requirements'
import { tour } from './support/tour'

suite('accessibility', ['chromium'], () => {
  const { visit } = useBrowser()

  test.each(['light', 'dark'] as const)(
    'axe finds nothing serious in any view of the %s theme',

    async (colorScheme) => {
      const screen = await visit((await serve(onTestFinished, [])).url, {
        colorScheme,
        viewport: { width: 1280, height: 720 }
      })
      const problems: string[] = []
      await tour(screen, async (view) => {
        const { violations } = await new AxeBuilder({ page: screen.page })
          .options({ resultTypes: ['violations'] })
          .analyze()
        for (const { id, impact, nodes } of violations) {
          if (impact === 'serious' || impact === 'critical')
            problems.push(`${view}: ${id} at ${nodes[0].target}: ${nodes[0].failureSummary}`)
        }
      })
      expect(await screen.page.locator('html').getAttribute('data-theme')).toBe(colorScheme)
      expect(problems).toEqual([])
    }
  )
})
