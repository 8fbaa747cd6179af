<?php

/** Lets PHP code write a file as compiled files are written. */
class Smarty_Internal_Runtime_WriteFile
{
    /**
     * @param string $_filepath
     * @param string $_contents
     * @return bool
     */
    public function writeFile($_filepath, $_contents, Smarty $smarty)
    {
        return \SmartyNative\write_file($_filepath, $_contents);
    }
}
