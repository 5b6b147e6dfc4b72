# shellcheck shell=bash
# Sets $missing to the Debian packages that the checks need and this machine lacks.
missing=()
for need in javac:openjdk-17-jdk-headless mvn:maven git chromium chromedriver:chromium-driver \
  dwibiascorrect:mrtrix3 dcm2niix shellcheck; do
  command -v "${need%:*}" >/dev/null || missing+=("${need#*:}")
done
for need in build setuptools wheel pip pytest flake8 mypy nibabel nipype torch; do
  [ -d "/usr/lib/python3/dist-packages/$need" ] || missing+=("python3-$need")
done
