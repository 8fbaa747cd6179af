//! The Smarty template engine as a PHP extension.
