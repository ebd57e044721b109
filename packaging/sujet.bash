# shellcheck shell=bash
# Bash completion for sujet. The options come from the program's own help.

_sujet() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=
  local both='rdfxml turtle trig ntriples nquads jsonld ddb raid datacite datacite-json openaire'
  case $previous in
    --to) words="$both csv" ;;
    --from) words="$both oai-dc inveniordm lido mods marcxml ead" ;;
    --profile) words='ddb edm datacite openaire raid raid-service ddb-record europeana lido mods marcxml ead none' ;;
    --report) words='text jsonl csv xlsx shacl sarif html records' ;;
    --fail-on) words='error warning info never' ;;
    --lang) words='de en' ;;
    --literals) words='concept agent keep' ;;
    --ignore) words=$("$1" rules | sed -n 's/^### .\([a-z-]*\).*/\1/p' | sort -u) ;;
    vocab) words='add get search stats' ;;
  esac
  if ((COMP_CWORD == 1)); then
    words='check terms fix convert harvest vocab report rules serve --help --version'
  elif [[ -z $words && $current == -* ]]; then
    words=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n 's/^  \(-. \[ \)\{0,1\}\(--[a-z-]*\).*/\2/p')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _sujet sujet
