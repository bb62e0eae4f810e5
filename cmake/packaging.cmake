# `cmake --install`, and the Debian package that `./run package` makes.
include(GNUInstallDirs)
set(desktop ${PROJECT_SOURCE_DIR}/resources/desktop)

add_custom_command(OUTPUT quarbor.1.gz
    COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:quarbor> -DVERSION=${PROJECT_VERSION}
        -DTEMPLATE=${desktop}/quarbor.1.in -DOUTPUT=${CMAKE_BINARY_DIR}/quarbor.1
        -P ${CMAKE_CURRENT_LIST_DIR}/manual_page.cmake
    DEPENDS quarbor ${desktop}/quarbor.1.in ${CMAKE_CURRENT_LIST_DIR}/manual_page.cmake)
add_custom_target(installable ALL DEPENDS quarbor quarbor.1.gz)

# The solver files reach the program by a relative path, so these two folders keep their plain names.
install(TARGETS quarbor DESTINATION bin)
install(DIRECTORY ${CMAKE_BINARY_DIR}/share/minizinc DESTINATION share)
install(FILES ${CMAKE_BINARY_DIR}/quarbor.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${desktop}/quarbor.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${desktop}/quarbor.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES ${desktop}/quarbor.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(DIRECTORY resources/lessons DESTINATION ${CMAKE_INSTALL_DATADIR}/quarbor)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/quarbor)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/quarbor)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME quarbor)
set(CPACK_PACKAGE_CONTACT "The Quarbor developers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "shows how a constraint solver searches")
set(CPACK_PACKAGE_DESCRIPTION "Steps forwards and backwards through the search of a Sudoku, a roster, a
tournament or a MiniZinc model, and simulates the quantum routines that
could take part in it. It has guided lessons, and exports figures.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded at run time, which the scan of libraries cannot see.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-inter, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS minizinc)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS texlive-pictures)
include(CPack)
