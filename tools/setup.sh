# shellcheck shell=bash
# The set-up that the scripts in tools/ share. All that it prints goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# packages_for JOB...: the packages that tools/packages.txt lists for the jobs.
packages_for() {
  local job
  for job; do sed -n "s/^$job: //p" "$root/tools/packages.txt"; done | tr ' ' '\n' | sort -u
}

is_debian_or_ubuntu() {
  grep -Eqs '^ID(_LIKE)?=.*(debian|ubuntu)' /etc/os-release && command -v dpkg-query >/dev/null
}

# Without dpkg, a package is known by what it provides.
seems_installed() {
  case $1 in
    g++) command -v c++ ;;
    ninja-build) command -v ninja ;;
    pkgconf) command -v pkg-config ;;
    raptor2-utils) command -v rapper ;;
    libxml2-utils) command -v xmllint ;;
    default-jre-headless) command -v java ;;
    man-db) command -v man ;;
    chromium-driver) command -v chromedriver ;;
    libreoffice-calc-nogui) command -v soffice ;;
    dpkg-dev) command -v dpkg-shlibdeps ;;
    libapache-jena-java) test -e /usr/share/java/jena-core.jar ;;
    libclang-rt-dev) command -v clang ;;
    python3-dev) command -v python3-config ;;
    pybind11-dev) pkg-config --exists pybind11 ;;
    python3-*) python3 -c "import ${1#python3-}" ;;
    iso-codes) pkg-config --exists iso-codes ;;
    *-dev) c++ -E -x c++ -include "$(header_of "$1")" -I/usr/include/{libxml2,serd-0,sord-0} /dev/null ;;
    *) command -v "$1" ;;
  esac >/dev/null 2>&1
}

header_of() {
  local name=${1#lib}
  name=${name%-dev}
  case $name in
    boost-program-options) echo boost/program_options/version.hpp ;;
    dtl) echo dtl/dtl.hpp ;;
    hwy) echo hwy/highway.h ;;
    cpp-httplib) echo httplib.h ;;
    curl4-openssl) echo curl/curl.h ;;
    deflate) echo libdeflate.h ;;
    nettle) echo nettle/nettle-meta.h ;;
    fmt) echo fmt/core.h ;;
    nlohmann-json3) echo nlohmann/json_fwd.hpp ;;
    pcre2) echo pcre2posix.h ;;
    zlib1g) echo zlib.h ;;
    xml2) echo libxml/parser.h ;;
    re2 | serd | sord | gtest | gmock) echo "$name/$name.h" ;;
    *) echo "$name.h" ;;
  esac
}

# need_packages JOB...: installs the missing packages on Debian and Ubuntu; elsewhere it names them.
need_packages() {
  local package wanted missing=()
  mapfile -t wanted <<<"$(packages_for "$@")"
  if ! is_debian_or_ubuntu; then
    for package in "${wanted[@]}"; do seems_installed "$package" || missing+=("$package"); done
    ((${#missing[@]} == 0)) || echo "These seem to be missing; install your system's equivalents of: ${missing[*]}" >&2
    return 0
  fi
  {
    # apt serves one caller at a time, and several runs may start at once, as in a pipe.
    flock 9 || true
    install_missing "${wanted[@]}" 9<&-
  } 9<"$root/tools/packages.txt"
}

# install_missing PACKAGE...
install_missing() {
  local package installed missing=() as_root=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null) || true
  for package; do grep -qxF "installed $package" <<<"$installed" || missing+=("$package"); done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing the missing packages: ${missing[*]}" >&2
  if ((EUID != 0)); then
    command -v sudo >/dev/null || {
      echo "There is no sudo; as root, run: apt-get install ${missing[*]}" >&2
      return 2
    }
    as_root=(sudo)
  fi
  # Standard input belongs to sujet, which may be about to read it.
  "${as_root[@]}" apt-get update -qq >&2 </dev/null || echo "apt-get update failed; trying with the old lists" >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# build FOLDER [MESON OPTION]...: sets the folder up where needed, and builds what is out of date.
# With only_target set, it builds that alone.
build() {
  local folder=$root/$1
  shift
  mkdir -p "$folder"
  (
    # Several runs at once, as in a pipe, share one build.
    ! command -v flock >/dev/null || flock 9
    if [[ ! -e $folder/build.ninja ]]; then
      meson setup "$folder" "$root" "$@" || exit
    elif (($# > 0)); then
      # The folder may be older than one of the options.
      ninja -C "$folder" build.ninja >/dev/null && meson configure "$folder" "$@" || exit
    fi
    ninja -C "$folder" -j "$(getconf _NPROCESSORS_ONLN)" "${only_target:-all}" | sed '/^ninja: \(Entering directory\|no work to do\)/d'
    exit "${PIPESTATUS[0]}"
  ) >&2 </dev/null 9>"$folder/.lock"
}

# Debian's Python modules belong to Debian's interpreter, which need not be the first on the PATH.
system_python() {
  if [[ -x /usr/bin/python3 ]]; then /usr/bin/python3 -B "$@"; else python3 -B "$@"; fi
}
