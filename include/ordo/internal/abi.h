/* The runtime's ABI, and the names that the linker sees. runtime/abi.h says why. */
#ifndef ORDO_INTERNAL_ABI_H
#define ORDO_INTERNAL_ABI_H

/* Raise it in each release that changes the runtime or a header of this folder. */
#define ORDO_ABI_ 3

#define ORDO_LINKED_(stem) ORDO_NUMBERED_(stem, ORDO_ABI_)
#define ORDO_NUMBERED_(prefix, number) ORDO_JOIN_(prefix, number)
#define ORDO_JOIN_(a, b) a##b

/* Follows the declaration of each public function that reaches a session. The others keep their
 * plain names for as long as the types that they reach are those of 1.0.0. A label leaves the name
 * free for a macro of the user's, such as a mock. Compilers without labels need the list. */
#if defined(__GNUC__) && defined(__USER_LABEL_PREFIX__)
#define ORDO_LINK_NAME_(name) __asm__(ORDO_LABEL_(__USER_LABEL_PREFIX__, #name, ORDO_ABI_))
#define ORDO_LABEL_(prefix, name, number) ORDO_QUOTE_(prefix) name "_abi_" ORDO_QUOTE_(number)
#define ORDO_QUOTE_(text) #text
#else
#define ORDO_LINK_NAME_(name)
#define ordo_file ORDO_LINKED_(ordo_file_abi_)
#define ordo_reader ORDO_LINKED_(ordo_reader_abi_)
#define ordo_push ORDO_LINKED_(ordo_push_abi_)
#define ordo_feed ORDO_LINKED_(ordo_feed_abi_)
#define ordo_finish ORDO_LINKED_(ordo_finish_abi_)
#define ordo_abandon ORDO_LINKED_(ordo_abandon_abi_)
#define ordo_begin_position ORDO_LINKED_(ordo_begin_position_abi_)
#define ordo_end_position ORDO_LINKED_(ordo_end_position_abi_)
#define ordo_fail ORDO_LINKED_(ordo_fail_abi_)
#define ordo_token_keep ORDO_LINKED_(ordo_token_keep_abi_)
#define ordo_tree_production ORDO_LINKED_(ordo_tree_production_abi_)
#define ordo_tree_child_count ORDO_LINKED_(ordo_tree_child_count_abi_)
#define ordo_tree_child ORDO_LINKED_(ordo_tree_child_abi_)
#define ordo_tree_text ORDO_LINKED_(ordo_tree_text_abi_)
#define ordo_tree_position ORDO_LINKED_(ordo_tree_position_abi_)
#endif

#endif
