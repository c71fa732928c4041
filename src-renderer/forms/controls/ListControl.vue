<script setup lang="ts">
import { blankOf, sizeOf } from '@shared/protocol/form-values'
import type { FormType, FormValue, FormValueOf } from '@shared/protocol/forms'
import { computed, useTemplateRef } from 'vue'
import IconButton from '../../components/IconButton.vue'
import { useNotices } from '../../state/notices'
import { focusWithin, useForm } from '../form-context'
import ListRun from './ListRun.vue'
import ValueControl from './ValueControl.vue'

const props = defineProps<{
  members: FormValue[]
  list: FormType & { kind: 'list' }
  types: FormType[]
  label: string
}>()
const emit = defineEmits<{ update: [members: FormValue[]] }>()

const MAX_ON_ONE_ROW = 4
const MEMBERS_FETCHED = 20

const { doc, address } = useForm()
const { attempt } = useNotices()
const rows = useTemplateRef('rows')

/** Coordinates and the like. */
const isOneRow = computed(
  () => ['integer', 'real'].includes(props.types[props.list.element].kind) && props.members.length <= MAX_ON_ONE_ROW,
)
/** Of each row's first member, from 1. */
const positions = computed(() => {
  let next = 1
  return props.members.map((member) => (next += sizeOf(member)) - sizeOf(member))
})

function update(members: FormValue[], focus: number): void {
  emit('update', members)
  void focusWithin(() => rows.value?.children.item(Math.min(focus, members.length - 1)) ?? rows.value?.parentElement)
}

function add(): void {
  update([...props.members, blankOf(props.types, props.list.element)], props.members.length)
}

function remove(at: number): void {
  update(props.members.toSpliced(at, 1), at)
}

/** A member does not jump over those that are not shown. */
function canMove(at: number, by: number): boolean {
  return at + by in props.members && props.members[at + by].kind !== 'run'
}

function move(at: number, by: number): void {
  const { members } = props
  if (canMove(at, by)) update(members.with(at, members[at + by]).with(at + by, members[at]), at + by)
}

async function fetchFrom(run: FormValueOf<'run'>, skipped: number): Promise<void> {
  const { list, from } = run
  const count = Math.min(MEMBERS_FETCHED, run.count - skipped)
  const fetched =
    address &&
    (await attempt(() => doc.api.getListMembers({ documentId: doc.id, address, list, from: from + skipped, count })))
  const at = props.members.indexOf(run)
  if (!fetched || at < 0) return
  const rest = { ...run, from: from + skipped + count, count: run.count - skipped - count }
  const shown = [{ ...run, count: skipped }, ...fetched, rest].filter((member) => sizeOf(member) > 0)
  update(props.members.toSpliced(at, 1, ...shown), at + Math.sign(skipped))
}
</script>

<template>
  <div :class="{ 'one-row': isOneRow }">
    <ul ref="rows">
      <li
        v-for="(member, at) in members"
        :key="member.origin ?? `at ${at}`"
        @keydown.alt.up.prevent.stop="move(at, -1)"
        @keydown.alt.down.prevent.stop="move(at, 1)"
      >
        <ListRun
          v-if="member.kind === 'run'"
          :first="positions[at]"
          :count="member.count"
          @show="fetchFrom(member, $event)"
        />
        <template v-else>
          <span v-if="!isOneRow" class="position">{{ positions[at] }}</span>
          <ValueControl
            class="fill"
            :model-value="member"
            :types="types"
            :type="list.element"
            :label="`${label}[${positions[at]}]`"
            :optional="list.optionalMembers"
            @update:model-value="emit('update', members.with(at, $event))"
          />
          <template v-if="!isOneRow">
            <span class="movers">
              <IconButton
                icon="chevron-up"
                tabindex="-1"
                :label="`Move ${label}[${positions[at]}] up`"
                :disabled="!canMove(at, -1)"
                @click="move(at, -1)"
              />
              <IconButton
                icon="chevron-down"
                tabindex="-1"
                :label="`Move ${label}[${positions[at]}] down`"
                :disabled="!canMove(at, 1)"
                @click="move(at, 1)"
              />
            </span>
            <IconButton class="remove" icon="close" :label="`Remove ${label}[${positions[at]}]`" @click="remove(at)" />
          </template>
        </template>
      </li>
    </ul>
    <span v-if="isOneRow" class="movers">
      <IconButton icon="add" :label="`Add to ${label}`" @click="add" />
      <IconButton
        icon="remove"
        :label="`Remove the last of ${label}`"
        :disabled="members.length === 0"
        @click="remove(members.length - 1)"
      />
    </span>
    <button v-else class="link small" :aria-label="`Add to ${label}`" @click="add">Add a member</button>
  </div>
</template>

<style scoped>
li {
  display: flex;
  align-items: flex-start;
  gap: 2px;
  margin-bottom: 3px;
}

.one-row,
.one-row > ul {
  display: flex;
  gap: 3px;
}

.one-row > ul,
.one-row > ul > li {
  flex: 1;
  min-width: 0;
  margin: 0;
}

.position {
  min-width: 16px;
  padding-right: 2px;
  color: var(--text-faint);
  font-size: 11px;
  font-variant-numeric: tabular-nums;
  line-height: 24px;
  text-align: right;
}

.movers {
  display: grid;
}

.movers > .icon-button {
  width: 16px;
  height: 12px;
  border-radius: 3px;
}

.movers :deep(.codicon) {
  font-size: 12px;
}

li > .remove {
  width: 18px;
}
</style>
