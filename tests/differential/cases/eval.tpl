{eval var='{$name|upper}'} {include "string:{ldelim}\$count{rdelim}"}
