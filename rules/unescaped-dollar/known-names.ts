/** Words that may stand behind `$(`, and are no variables. */

export const FUNCTIONS =
  "subst patsubst strip findstring filter filter-out sort word words wordlist firstword lastword dir notdir suffix basename addsuffix addprefix join wildcard realpath abspath foreach call value eval origin flavor shell error warning info file guile let intcmp".split(
    " ",
  );
export const BARE_COMMANDS = "pwd|date|whoami|hostname|nproc|mktemp|uname|uuidgen|ls";
