<?php

ini_set('error_log', '');
ini_set('log_errors', '1');
require '/usr/share/php/smarty4/Smarty.class.php';

class Site extends Smarty
{
    public function _realpath($path, $realpath = null)
    {
        return $path;
    }
}

(new Site())->display('eval:Hello');
