#!/usr/bin/env bash
# ./dev package
source "$(dirname "$0")/common.sh"

need "${BUILD_PACKAGES[@]}" "${DEB_PACKAGES[@]}"
configure build-deb -DCMAKE_INSTALL_PREFIX=/usr
compile build-deb package
