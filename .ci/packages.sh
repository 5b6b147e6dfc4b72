# shellcheck shell=bash
# Sets $missing to the Debian packages that the checks need and this machine lacks.
missing=()
for need in javac:openjdk-17-jdk-headless mvn:maven git chromium chromedriver:chromium-driver \
  dwibiascorrect:mrtrix3 dcm2niix shellcheck; do
  command -v "${need%:*}" >/dev/null || missing+=("${need#*:}")
done
for need in build setuptools wheel pip ensurepip:venv pytest flake8 mypy nibabel nipype torch; do
  [ -d "/usr/lib/python3/dist-packages/${need%:*}" ] ||
    compgen -G "/usr/lib/python3.*/${need%:*}" >/dev/null || missing+=("python3-${need#*:}")
done
