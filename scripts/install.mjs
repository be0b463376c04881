import { install } from './npm.mjs'

install()
