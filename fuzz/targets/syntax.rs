#![cfg_attr(fuzzing, no_main)]

smarty_fuzz::target!(smarty_fuzz::syntax::check);
