<?php

defined('DIR_SEP') || define('DIR_SEP', DIRECTORY_SEPARATOR);
defined('SMARTY_PHP_PASSTHRU') || define('SMARTY_PHP_PASSTHRU', 0);
defined('SMARTY_PHP_QUOTE') || define('SMARTY_PHP_QUOTE', 1);
defined('SMARTY_PHP_REMOVE') || define('SMARTY_PHP_REMOVE', 2);
defined('SMARTY_PHP_ALLOW') || define('SMARTY_PHP_ALLOW', 3);
