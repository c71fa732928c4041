<script setup lang="ts">
import { useCommands } from '../commands/commands'
import AppIcon from '../components/AppIcon.vue'
import logo from '../components/logo.svg'
import { fileIcon, fileNameOf, folderOf } from '../components/paths'
import { useFiles } from '../state/files'
import { useWorkspace } from '../state/workspace'

const MAX_RECENT_FILES = 8
const TIPS = { 'file.open': 'Open a file', 'go.instance': 'Go to #id, type or name', 'view.commands': 'All commands' }

const workspace = useWorkspace()
const commands = useCommands()
const files = useFiles()
</script>

<template>
  <div class="welcome-page">
    <div class="sheet">
      <header class="row">
        <img :src="logo" alt="" width="52" height="52" />
        <div>
          <h1>Stepbench</h1>
          <p class="muted">See what is in a STEP or IFC file, and whether you can rely on it.</p>
        </div>
      </header>
      <div>
        <section>
          <h2 class="caption">Start</h2>
          <div class="row">
            <button class="button primary" @click="commands.run('file.open')">
              <AppIcon name="folder-opened" />Open a file…
            </button>
            <button class="button" @click="commands.run('schemas.manage')">
              <AppIcon name="library" />Schema library
            </button>
          </div>
          <p class="muted">Or drop a .stp, .ifc, .pcf or .exp file on this window.</p>
        </section>
        <section aria-label="Recent files">
          <h2 class="caption">Recent</h2>
          <p v-if="workspace.recentFiles.length === 0" class="muted">The files that you open are listed here.</p>
          <ul v-else>
            <li v-for="path in workspace.recentFiles.slice(0, MAX_RECENT_FILES)" :key="path">
              <button class="recent truncate" :title="path" @click="files.open(path)">
                <span class="link">{{ fileNameOf(path) }}</span> <span class="muted small">{{ folderOf(path) }}</span>
              </button>
            </li>
          </ul>
        </section>
      </div>
      <section v-if="workspace.samples.length > 0" aria-label="Samples">
        <h2 class="caption">Samples</h2>
        <button v-for="sample in workspace.samples" :key="sample.path" class="sample" @click="files.open(sample.path)">
          <AppIcon :name="fileIcon(sample.path)" />
          <span
            ><strong>{{ sample.title }}</strong
            ><span class="muted">{{ sample.description }}</span></span
          >
        </button>
      </section>
      <footer class="row muted small">
        <span v-for="(tip, id) in TIPS" :key="id" class="row"
          ><kbd>{{ commands.keysOf(id) }}</kbd
          >{{ tip }}</span
        >
      </footer>
    </div>
  </div>
</template>

<style scoped>
.welcome-page {
  display: grid;
  place-items: safe center;
  height: 100%;
  padding: 32px 32px 10vh;
  overflow: auto;
}

.sheet {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 40px 56px;
  width: min(840px, 100%);
}

header,
footer {
  grid-column: 1 / -1;
}

header.row {
  gap: 16px;
  font-size: 15px;
}

h1 {
  font-size: 28px;
  font-weight: 620;
  letter-spacing: -0.02em;
  line-height: 1.15;
}

section {
  display: flex;
  flex-direction: column;
  gap: 10px;
}

section + section {
  margin-top: 32px;
}

.recent {
  max-width: 100%;
  padding: 2px 0;
}

.recent .link {
  margin-right: 6px;
}

.sample {
  display: flex;
  gap: 12px;
  padding: 12px 14px;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface-side);
}

.sample:hover {
  border-color: var(--accent);
}

.sample .codicon {
  margin-top: 2px;
  color: var(--accent);
  font-size: 20px;
}

.sample strong {
  display: block;
  font-weight: 580;
}

footer.row {
  flex-wrap: wrap;
  gap: 8px 24px;
  padding-top: 16px;
  border-top: 1px solid var(--border);
}
</style>
