import './styles'
import { messageOf } from '@shared/common/user-error'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import EmptyState from './components/EmptyState.vue'
import { connect } from './connection/connect'
import AppShell from './shell/AppShell.vue'
import { connectionKey } from './state/connection'
import { useWorkspace } from './state/workspace'
import { keepLayout } from './workbench/keep-layout'

async function start(): Promise<void> {
  const pinia = createPinia()
  const connection = await connect()
  const app = createApp(AppShell).provide(connectionKey, connection).use(pinia)
  const { panes } = await useWorkspace(pinia).load()
  keepLayout(connection.api, panes)
  app.mount('#app')
}

start().catch((error: unknown) => {
  createApp(EmptyState, { icon: 'debug-disconnect', title: messageOf(error) }).mount('#app')
})
