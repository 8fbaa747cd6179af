Parcel {$parcel.code} is in locker {$parcel.locker} for {$days} more day{if $days != 1}s{/if}.
