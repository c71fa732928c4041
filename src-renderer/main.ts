import './styles'
