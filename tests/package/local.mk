package_tests = tests/package/data.tap tests/package/options.tap tests/package/symbols.tap
TESTS += $(package_tests)
EXTRA_DIST += $(package_tests) \
	tests/package/common.sh tests/package/installed tests/package/symbols.txt

installcheck-local:
	$(srcdir)/tests/package/installed '$(DESTDIR)$(prefix)'
