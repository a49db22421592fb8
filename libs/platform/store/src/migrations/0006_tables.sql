CREATE TABLE "file_pieces" (
	"file_id" integer NOT NULL,
	"position" integer NOT NULL,
	"content" "bytea" NOT NULL,
	CONSTRAINT "file_pieces_file_id_position_pk" PRIMARY KEY("file_id","position")
);
--> statement-breakpoint
CREATE TABLE "indicators" (
	"run_id" text PRIMARY KEY NOT NULL,
	"fingerprint" text NOT NULL,
	"hypervolume" double precision NOT NULL,
	"shortfall" double precision NOT NULL,
	"igd_plus" double precision NOT NULL,
	"epsilon" double precision NOT NULL
);
--> statement-breakpoint
CREATE TABLE "large_files" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "large_files_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"sha256" text NOT NULL,
	"size" bigint NOT NULL,
	"is_sealed" boolean DEFAULT false NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "large_files_identity" UNIQUE("sha256","size")
);
--> statement-breakpoint
CREATE TABLE "logs" (
	"run_id" text PRIMARY KEY NOT NULL,
	"text" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "packed_runs" (
	"run_id" text PRIMARY KEY NOT NULL,
	"pack_id" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "packs" (
	"id" text PRIMARY KEY NOT NULL,
	"experiment_id" integer NOT NULL,
	"folder" text NOT NULL,
	"packed_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
DROP INDEX "runs_pending";--> statement-breakpoint
ALTER TABLE "cases" ADD COLUMN "features" jsonb;--> statement-breakpoint
ALTER TABLE "experiments" ADD COLUMN "widths" integer[] DEFAULT '{1}' NOT NULL;--> statement-breakpoint
ALTER TABLE "experiments" ADD COLUMN "drops_logs" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "experiments" ADD COLUMN "checkout" jsonb;--> statement-breakpoint
ALTER TABLE "instances" ADD COLUMN "requirement" text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE "programs" ADD COLUMN "large_files" jsonb;--> statement-breakpoint
ALTER TABLE "runs" ADD COLUMN "clock" text;--> statement-breakpoint
ALTER TABLE "runs" ADD COLUMN "threads" integer;--> statement-breakpoint
ALTER TABLE "runs" ADD COLUMN "git_commit" text;--> statement-breakpoint
ALTER TABLE "runs" ADD COLUMN "git_clean" boolean;--> statement-breakpoint
ALTER TABLE "runs" ADD COLUMN "leader_id" text;--> statement-breakpoint
ALTER TABLE "runs" ADD COLUMN "may_lead" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "runs" ADD COLUMN "error_cause" text;--> statement-breakpoint
ALTER TABLE "runs" ADD COLUMN "peak_memory_mb" double precision;--> statement-breakpoint
ALTER TABLE "runs" ADD COLUMN "metrics" jsonb;--> statement-breakpoint
ALTER TABLE "runs" ADD COLUMN "ignored_keys" jsonb;--> statement-breakpoint
ALTER TABLE "runs" ADD COLUMN "cut_from" text;--> statement-breakpoint
ALTER TABLE "file_pieces" ADD CONSTRAINT "file_pieces_file_id_large_files_id_fk" FOREIGN KEY ("file_id") REFERENCES "public"."large_files"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "indicators" ADD CONSTRAINT "indicators_run_id_runs_id_fk" FOREIGN KEY ("run_id") REFERENCES "public"."runs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "logs" ADD CONSTRAINT "logs_run_id_runs_id_fk" FOREIGN KEY ("run_id") REFERENCES "public"."runs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "packed_runs" ADD CONSTRAINT "packed_runs_pack_id_packs_id_fk" FOREIGN KEY ("pack_id") REFERENCES "public"."packs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "packs" ADD CONSTRAINT "packs_experiment_id_experiments_id_fk" FOREIGN KEY ("experiment_id") REFERENCES "public"."experiments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "runs_following" ON "runs" USING btree ("leader_id") WHERE "runs"."leader_id" is not null;--> statement-breakpoint
CREATE INDEX "runs_pending" ON "runs" USING btree ("experiment_id","requirement",coalesce("threads", 1),"position") WHERE "runs"."status" = 'pending' and "runs"."leader_id" is null;