include(GNUInstallDirs)

configure_file(docs/schedcheck.1.in schedcheck.1 @ONLY)
install(TARGETS schedcheck)
install(FILES ${PROJECT_BINARY_DIR}/schedcheck.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS PATTERN "*.in" EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The schedcheck contributors")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Decides whether sporadic real-time tasks can miss a deadline under a global\nscheduler, and shows the miss if they can.")
if(NOT linked_statically)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
endif()
include(CPack)
