# The libraries of the core. All are headers or archives, so the extension needs none of them at run time.
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(Threads REQUIRED)
find_path(BOOST_INCLUDE_DIR boost/version.hpp REQUIRED)
find_path(FMT_INCLUDE_DIR fmt/format.h REQUIRED)  # Compiled into cells/text.cpp.
find_path(SPECTRA_INCLUDE_DIR Spectra/SymEigsSolver.h REQUIRED)
target_include_directories(sa_core SYSTEM PUBLIC ${BOOST_INCLUDE_DIR} ${FMT_INCLUDE_DIR} PRIVATE ${SPECTRA_INCLUDE_DIR})
target_compile_definitions(sa_core PUBLIC EIGEN_MPL2_ONLY)
target_link_libraries(sa_core PUBLIC Eigen3::Eigen Threads::Threads)

# Either way lp_solve's call of load_BLAS goes to a stand-in, in numeric/linear_program.cpp.
if(SA_LPSOLVE_SOURCE)
    add_subdirectory(lp_solve)
    target_link_libraries(sa_core PRIVATE sa_lp_solve)
else()
    find_path(LPSOLVE_HEADERS lp_lib.h PATH_SUFFIXES lpsolve)
    find_library(LPSOLVE_LIBRARY NAMES liblpsolve55_pic.a)
    if(NOT LPSOLVE_HEADERS OR NOT LPSOLVE_LIBRARY)
        message(FATAL_ERROR "Debian's lp_solve was not found. Run scripts/install-packages, or unpack the source of "
                            "lp_solve 5.5 and set SA_LPSOLVE_SOURCE to its folder.")
    endif()
    find_library(COLAMD_LIBRARY NAMES libcolamd.a REQUIRED)
    find_library(SUITESPARSE_CONFIG_LIBRARY NAMES libsuitesparseconfig.a REQUIRED)
    target_include_directories(sa_core SYSTEM PRIVATE ${LPSOLVE_HEADERS})
    target_link_libraries(sa_core PUBLIC
        ${LPSOLVE_LIBRARY} ${COLAMD_LIBRARY} ${SUITESPARSE_CONFIG_LIBRARY} ${CMAKE_DL_LIBS})
    # COLAMD's archive links into a shared object only if its symbols stay private. That also keeps this lp_solve apart
    # from the one in Calc's own Solver.
    target_link_options(sa_core INTERFACE
        LINKER:--exclude-libs,liblpsolve55_pic.a:libcolamd.a:libsuitesparseconfig.a LINKER:--wrap=load_BLAS)
endif()
