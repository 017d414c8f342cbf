# Builds lp_solve 5.5 from the source in SA_LPSOLVE_SOURCE, with the COLAMD that comes with it.
enable_language(C)
# The project's warnings are not for another's code.
set_directory_properties(PROPERTIES COMPILE_OPTIONS $<IF:$<BOOL:${MSVC}>,/W0,-w>)

set(root ${SA_LPSOLVE_SOURCE})
set(parts
    lp_Hash lp_MDO lp_MPS lp_SOS lp_crash lp_lib lp_matrix lp_mipbb lp_params lp_presolve lp_price lp_pricePSE
    lp_report lp_rlp lp_scale lp_simplex lp_utils lp_wlp ini yacc_read
    shared/commonlib shared/mmio shared/myblas colamd/colamd bfp/bfp_LUSOL/lp_LUSOL bfp/bfp_LUSOL/LUSOL/lusol)
list(TRANSFORM parts REPLACE ".+" "${root}/\\0.c")
add_library(sa_lp_solve STATIC ${parts})
set_target_properties(sa_lp_solve PROPERTIES C_STANDARD 99 C_VISIBILITY_PRESET hidden EXPORT_COMPILE_COMMANDS OFF)
target_include_directories(sa_lp_solve SYSTEM PUBLIC ${root}
    PRIVATE ${root}/shared ${root}/colamd ${root}/bfp ${root}/bfp/bfp_LUSOL ${root}/bfp/bfp_LUSOL/LUSOL)
target_compile_definitions(sa_lp_solve
    PRIVATE YY_NEVER_INTERACTIVE PARSER_LP INVERSE_ACTIVE=INVERSE_LUSOL RoleIsExternalInvEngine
    PUBLIC $<$<BOOL:${WIN32}>:WIN32 NOMINMAX>)
set_source_files_properties(${root}/lp_lib.c ${root}/bfp/bfp_LUSOL/lp_LUSOL.c
    PROPERTIES COMPILE_DEFINITIONS load_BLAS=__wrap_load_BLAS)
target_link_libraries(sa_lp_solve PUBLIC ${CMAKE_DL_LIBS})
