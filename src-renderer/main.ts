import './styles'
import { messageOf } from '@shared/common/user-error'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import EmptyState from './components/EmptyState.vue'
import { connect } from './connection/connect'
import AppShell from './shell/AppShell.vue'
import { connectionKey } from './state/connection'
import { useWorkspace } from './state/workspace'

async function start(): Promise<void> {
  const pinia = createPinia()
  const app = createApp(AppShell)
    .provide(connectionKey, await connect())
    .use(pinia)
  await useWorkspace(pinia).load()
  app.mount('#app')
}

start().catch((error: unknown) => {
  createApp(EmptyState, { icon: 'debug-disconnect', title: messageOf(error) }).mount('#app')
})
