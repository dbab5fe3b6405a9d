# Sourced by the scripts beside it: moves to the module's root and installs tools.
# shellcheck shell=bash
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

die() {
	echo "$0: $*" >&2
	exit 1
}

# install_tool NAME builds a tool pinned in .ci/tools into .ci/bin, unless it is up to date.
install_tool() {
	local package
	package=$(go -C .ci/tools list tool | grep "/$1\$")
	GOBIN="$PWD/.ci/bin" go -C .ci/tools install "$package"
}

# apt_install COMMAND PACKAGE installs a Debian package if its command is missing.
# It fails where there is no apt-get, or no way to be root without a password.
apt_install() {
	command -v "$1" >/dev/null && return
	command -v apt-get >/dev/null || return
	local as_root=(env DEBIAN_FRONTEND=noninteractive)
	[ "$(id -u)" = 0 ] || as_root=(sudo -n "${as_root[@]}")
	"${as_root[@]}" apt-get update -qq &&
		"${as_root[@]}" apt-get install -y -qq --no-install-recommends "${@:2}" &&
		command -v "$1" >/dev/null
}

# unpack_qemu takes the static emulator out of its Debian package into .ci/bin,
# which needs no root. The package lists go in a directory of their own.
unpack_qemu() {
	command -v apt-get >/dev/null || return
	local dir package emulator
	dir=$(mktemp -d)
	mkdir -p "$dir/lists/partial" "$dir/cache" .ci/bin
	local apt=(apt-get -qq -o "Dir::State::Lists=$dir/lists" -o "Dir::Cache=$dir/cache")
	if "${apt[@]}" update; then
		# Newer releases keep the static programs in qemu-user.
		for package in qemu-user-static qemu-user; do
			(cd "$dir" && "${apt[@]}" download "$package" && dpkg-deb -x "${package}"_*.deb root) || continue
			emulator=$(find "$dir/root" -type f \( -path "*/bin/qemu-aarch64" -o -path "*/bin/qemu-aarch64-static" \) | head -n 1)
			if [ -n "$emulator" ]; then
				cp "$emulator" .ci/bin/qemu-aarch64
				break
			fi
		done
	fi
	rm -rf "$dir"
	.ci/bin/qemu-aarch64 --version >/dev/null 2>&1
}
